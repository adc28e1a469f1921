<?xml version="1.0" encoding="UTF-8"?>
<!-- The table. Its icons are drawn by CSS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="xtable-component">
    <xsl:variable name="special" select="xtr[@kind]"/>
    <div id="{@renderId}-table">
      <xsl:attribute name="class">
        <xsl:text>wcf-table</xsl:text>
        <xsl:if test="not(parent::*)"> wcf-card</xsl:if>
        <xsl:if test="@border &gt; 0"> wcf-table-grid</xsl:if>
        <xsl:if test="@border = '0'"> wcf-table-bare</xsl:if>
      </xsl:attribute>
      <xsl:if test="@title or @editId or @closeId">
        <div class="wcf-title">
          <xsl:if test="@title"><h2><xsl:value-of select="@title"/></h2></xsl:if>
          <xsl:if test="@editId">
            <button class="wcf-icon wcf-table-edit" name="{@editId}" value="x" formnovalidate="formnovalidate" title="{@editLabel}" aria-label="{@editLabel}"/>
          </xsl:if>
          <xsl:if test="@closeId">
            <button class="wcf-icon wcf-table-close" name="{@closeId}" value="x" formnovalidate="formnovalidate" title="{@closeLabel}" aria-label="{@closeLabel}"/>
          </xsl:if>
        </div>
      </xsl:if>
      <xsl:if test="@error">
        <div class="wcf-notice wcf-notice-error" role="alert"><xsl:value-of select="@error"/></div>
      </xsl:if>
      <xsl:for-each select="$special[@kind = 'tools']/xtd">
        <div class="wcf-table-tools">
          <xsl:apply-templates select="*"/>
          <xsl:if test="../../@selection"><span class="wcf-table-count"><xsl:value-of select="../../@selection"/></span></xsl:if>
        </div>
      </xsl:for-each>
      <!-- Wide rows that features add. -->
      <xsl:for-each select="$special[xtd/@colspan][@kind != 'tools' and @kind != 'pager' and @kind != 'empty']">
        <div class="wcf-table-tools wcf-table-{@kind}"><xsl:apply-templates select="xtd/node()"/></div>
      </xsl:for-each>
      <!-- One field says for all rows that their boxes were in the page. -->
      <xsl:if test="@validId"><input type="hidden" name="{@validId}" value="x"/></xsl:if>
      <div class="wcf-table-scroll" id="{@renderId}-rows" role="group" aria-label="{@label}" tabindex="0">
        <table>
          <xsl:copy-of select="@width"/>
          <caption class="wcf-unseen"><xsl:value-of select="@label"/></caption>
          <xsl:variable name="head" select="$special[@kind = 'head' or @kind = 'subhead']"/>
          <xsl:if test="$head"><thead><xsl:apply-templates select="$head" mode="wcf-table-row"/></thead></xsl:if>
          <tbody>
            <xsl:apply-templates select="xtr[not(@kind)]"/>
            <xsl:for-each select="$special[@kind = 'empty']/xtd">
              <tr><td class="wcf-table-empty" colspan="{@colspan}"><xsl:value-of select="."/></td></tr>
            </xsl:for-each>
          </tbody>
          <xsl:variable name="foot" select="$special[@kind = 'total' or @kind = 'foot']"/>
          <xsl:if test="$foot"><tfoot><xsl:apply-templates select="$foot" mode="wcf-table-row"/></tfoot></xsl:if>
        </table>
      </div>
      <xsl:for-each select="$special[@kind = 'pager']/xtd">
        <div class="wcf-table-pager">
          <span class="wcf-table-count"><xsl:value-of select="../../@range"/></span>
          <span class="wcf-table-steps">
            <xsl:apply-templates select="xpagenav[@direction = 'first' or @direction = 'prev']"/>
            <span><xsl:value-of select="text()"/></span>
            <xsl:apply-templates select="xpagenav[@direction = 'next' or @direction = 'last']"/>
          </span>
          <xsl:apply-templates select="xgotopage"/>
        </div>
      </xsl:for-each>
    </div>
  </xsl:template>

  <xsl:template match="xtr">
    <tr>
      <xsl:if test="@selected"><xsl:attribute name="aria-current">true</xsl:attribute></xsl:if>
      <xsl:apply-templates/>
    </tr>
  </xsl:template>

  <xsl:template match="xtr" mode="wcf-table-row">
    <tr><xsl:apply-templates select="*"/></tr>
  </xsl:template>

  <xsl:template match="xtd">
    <td><xsl:copy-of select="@*"/><xsl:apply-templates/></td>
  </xsl:template>

  <xsl:template match="xth">
    <th scope="col">
      <xsl:copy-of select="@align"/>
      <xsl:if test="@sort = 'dc'"><xsl:attribute name="aria-sort">ascending</xsl:attribute></xsl:if>
      <xsl:if test="@sort = 'ac'"><xsl:attribute name="aria-sort">descending</xsl:attribute></xsl:if>
      <xsl:choose>
        <xsl:when test="@id">
          <button class="wcf-table-sort" name="{@id}" value="x" formnovalidate="formnovalidate"><span><xsl:value-of select="."/></span></button>
        </xsl:when>
        <xsl:when test="@selectId">
          <button class="wcf-table-all wcf-table-all-{@selected}" name="{@selectId}" value="x" formnovalidate="formnovalidate" title="{@label}">
            <span class="wcf-unseen"><xsl:value-of select="@label"/></span>
          </button>
        </xsl:when>
        <xsl:when test="@label"><span class="wcf-unseen"><xsl:value-of select="@label"/></span></xsl:when>
        <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
      </xsl:choose>
      <xsl:apply-templates select="*[self::button or self::xgotopage]"/>
    </th>
  </xsl:template>

  <xsl:template match="xtd/checkBox" priority="2">
    <input type="checkbox" class="wcf-check" name="{@id}" value="x" aria-label="{@title}">
      <xsl:if test="@selected = 'true'"><xsl:attribute name="checked">checked</xsl:attribute></xsl:if>
    </input>
  </xsl:template>

  <xsl:template match="xtd/radioButton" priority="2">
    <input type="radio" class="wcf-check" name="{@group-id}" value="{@id}" aria-label="{@title}">
      <xsl:if test="@selected = 'true'"><xsl:attribute name="checked">checked</xsl:attribute></xsl:if>
    </input>
  </xsl:template>

  <xsl:template match="xtd/button | xth/button" priority="2">
    <button class="wcf-button" name="{@id}" value="x" formnovalidate="formnovalidate">
      <xsl:copy-of select="@title"/>
      <xsl:value-of select="@label"/>
    </button>
  </xsl:template>

  <xsl:template match="xtd/a" priority="2">
    <xsl:choose>
      <!-- A link would drop what is typed in the page. -->
      <xsl:when test="../../@hrefId and starts-with(@href, concat('?', $token, '&amp;'))">
        <button class="wcf-link" role="link" name="{../../@hrefId}" value="x" formnovalidate="formnovalidate"><xsl:value-of select="."/></button>
      </xsl:when>
      <xsl:otherwise><a href="{@href}"><xsl:value-of select="."/></a></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="ximgcell">
    <xsl:choose>
      <xsl:when test="@href"><a href="{@href}"><img src="{@src}" alt="{@alt}"/></a></xsl:when>
      <xsl:otherwise><img src="{@src}" alt="{@alt}"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="xpagenav">
    <button class="wcf-icon wcf-table-{@direction}" name="{@id}" value="x" formnovalidate="formnovalidate" title="{@label}" aria-label="{@label}"/>
  </xsl:template>

  <xsl:template match="xgotopage">
    <span class="wcf-table-box">
      <label for="{@inputId}"><xsl:value-of select="@label"/></label>
      <span class="wcf-joined">
        <input class="wcf-input" type="text" id="{@inputId}" name="{@inputId}" value="{@value}" autocomplete="off">
          <xsl:if test="not(@kind) or @kind = 'page' or @kind = 'size'"><xsl:attribute name="inputmode">numeric</xsl:attribute></xsl:if>
        </input>
        <button class="wcf-icon" name="{@buttonId}" value="x" formnovalidate="formnovalidate" title="{@buttonLabel}" aria-label="{@buttonLabel}"/>
      </span>
    </span>
  </xsl:template>

  <xsl:template match="xgotopage[@kind = 'filter']">
    <span class="wcf-joined wcf-search">
      <label class="wcf-unseen" for="{@inputId}"><xsl:value-of select="@label"/></label>
      <input class="wcf-input" type="text" id="{@inputId}" name="{@inputId}" value="{@value}" autocomplete="off" placeholder="{@label}"/>
      <button class="wcf-icon" name="{@buttonId}" value="x" formnovalidate="formnovalidate" title="{@buttonLabel}" aria-label="{@buttonLabel}"/>
    </span>
  </xsl:template>
</xsl:stylesheet>
