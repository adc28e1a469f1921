<?xml version="1.0" encoding="UTF-8"?>
<!-- The tree, as nested lists. Even a link to select is a button, so typed text is kept.
     The script adds the roles and keys of a tree. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="xtree-component">
    <div id="{@renderId}-tree">
      <xsl:attribute name="class">
        <xsl:text>wcf-tree</xsl:text>
        <xsl:if test="not(parent::*)"> wcf-root wcf-card</xsl:if>
        <xsl:if test="@border > 0"> wcf-tree-ruled</xsl:if>
      </xsl:attribute>
      <xsl:if test="@title or @closeId">
        <div class="wcf-title">
          <xsl:if test="@title"><h2><xsl:value-of select="@title"/></h2></xsl:if>
          <xsl:if test="@closeId">
            <button type="submit" class="wcf-icon wcf-tree-close" name="{@closeId}" value="x" formnovalidate="formnovalidate"
                    title="{@closeLabel}" aria-label="{@closeLabel}"/>
          </xsl:if>
        </div>
      </xsl:if>
      <xsl:if test="@error">
        <div class="wcf-notice wcf-notice-error" role="alert"><xsl:value-of select="@error"/></div>
      </xsl:if>
      <xsl:apply-templates select="tree-extras-top"/>
      <xsl:if test="@status"><p class="wcf-tree-status" role="status"><xsl:value-of select="@status"/></p></xsl:if>
      <xsl:if test="tree-node">
        <ul class="wcf-tree-list">
          <xsl:if test="@title"><xsl:attribute name="aria-label"><xsl:value-of select="@title"/></xsl:attribute></xsl:if>
          <xsl:apply-templates select="tree-node"/>
        </ul>
      </xsl:if>
      <xsl:apply-templates select="tree-extras-bottom | buttons[*]"/>
    </div>
  </xsl:template>

  <xsl:template match="tree-extras-top | tree-extras-bottom">
    <xsl:if test="*"><div class="wcf-tree-extras"><xsl:apply-templates select="*"/></div></xsl:if>
  </xsl:template>

  <xsl:template match="tree-extras-top/textField">
    <span class="wcf-joined wcf-search">
      <input type="search" class="wcf-input" id="{@id}" name="{@id}" value="{@value}" maxlength="{@maxlength}"
             placeholder="{@title}" aria-label="{@title}"/>
      <xsl:for-each select="../button[1]">
        <button type="submit" class="wcf-icon" id="{@id}" name="{@id}" value="x" formnovalidate="formnovalidate" title="{@label}">
          <span class="wcf-unseen"><xsl:value-of select="@label"/></span>
        </button>
      </xsl:for-each>
    </span>
  </xsl:template>

  <!-- It stands in the box. -->
  <xsl:template match="tree-extras-top[textField]/button[1]" priority="2"/>

  <xsl:template match="tree-node">
    <li class="wcf-tree-node wcf-tree-{@state}" id="{@id}">
      <div>
        <xsl:attribute name="class">
          <xsl:text>wcf-tree-row</xsl:text>
          <xsl:if test="@selected"> wcf-tree-selected</xsl:if>
          <xsl:if test="@match"> wcf-tree-match</xsl:if>
          <xsl:if test="@cut"> wcf-tree-moving</xsl:if>
        </xsl:attribute>
        <xsl:choose>
          <xsl:when test="@state = 'leaf'"/>
          <xsl:when test="@state = 'collapsed'">
            <button type="submit" class="wcf-tree-toggle" name="{@id}.expand" value="x" formnovalidate="formnovalidate"
                    aria-expanded="false" aria-label="{@toggleLabel}">
              <xsl:if test="@focus"><xsl:attribute name="autofocus">autofocus</xsl:attribute></xsl:if>
            </button>
          </xsl:when>
          <xsl:when test="@state = 'expanded'">
            <button type="submit" class="wcf-tree-toggle" name="{@id}.collapse" value="x" formnovalidate="formnovalidate"
                    aria-expanded="true" aria-label="{@toggleLabel}">
              <xsl:if test="@focus"><xsl:attribute name="autofocus">autofocus</xsl:attribute></xsl:if>
            </button>
          </xsl:when>
          <xsl:otherwise>
            <button type="submit" class="wcf-icon wcf-tree-unbound" name="{@id}.unbound" value="x" formnovalidate="formnovalidate"
                    title="{@toggleLabel}" aria-label="{@toggleLabel}"/>
          </xsl:otherwise>
        </xsl:choose>
        <xsl:call-template name="wcf-tree-label"/>
        <xsl:if test="@narrowId">
          <button type="submit" class="wcf-icon wcf-tree-narrow" name="{@narrowId}" value="x" formnovalidate="formnovalidate"
                  title="{@narrowLabel}" aria-label="{@narrowLabel}"/>
        </xsl:if>
        <xsl:if test="@pasteId">
          <button type="submit" class="wcf-icon wcf-tree-paste-into" name="{@pasteId}" value="x" formnovalidate="formnovalidate"
                  title="{@pasteLabel}" aria-label="{@pasteLabel}"/>
        </xsl:if>
        <xsl:apply-templates select="move-button | delete-button" mode="wcf-tree-tool"/>
      </div>
      <xsl:if test="tree-node"><ul class="wcf-tree-list"><xsl:apply-templates select="tree-node"/></ul></xsl:if>
    </li>
  </xsl:template>

  <xsl:template name="wcf-tree-label">
    <xsl:choose>
      <xsl:when test="@hrefId">
        <button type="submit" class="wcf-tree-label" role="link" name="{@hrefId}" value="x" formnovalidate="formnovalidate">
          <xsl:if test="@selected"><xsl:attribute name="aria-current">true</xsl:attribute></xsl:if>
          <xsl:value-of select="@label"/>
        </button>
      </xsl:when>
      <xsl:when test="@buttonId">
        <button type="submit" class="wcf-tree-label" name="{@buttonId}" value="x" formnovalidate="formnovalidate">
          <xsl:if test="@selected"><xsl:attribute name="aria-current">true</xsl:attribute></xsl:if>
          <xsl:value-of select="@label"/>
        </button>
      </xsl:when>
      <xsl:when test="checkBox or radioButton">
        <xsl:for-each select="checkBox">
          <input type="checkbox" class="wcf-check" id="{@id}" name="{@id}" value="x">
            <xsl:if test="@selected = 'true'"><xsl:attribute name="checked">checked</xsl:attribute></xsl:if>
          </input>
        </xsl:for-each>
        <xsl:for-each select="radioButton">
          <input type="radio" class="wcf-check" id="{@id}" name="{@group-id}" value="{@id}">
            <xsl:if test="@selected = 'true'"><xsl:attribute name="checked">checked</xsl:attribute></xsl:if>
          </input>
        </xsl:for-each>
        <xsl:variable name="box" select="string((checkBox | radioButton)/@id)"/>
        <input type="hidden" name="{$box}.valid" value="x"/>
        <label class="wcf-tree-label" for="{$box}"><xsl:value-of select="@label"/></label>
      </xsl:when>
      <xsl:when test="@range">
        <span class="wcf-tree-label">
          <bdi><xsl:value-of select="@label"/></bdi>
          <xsl:text> </xsl:text>
          <bdi class="wcf-tree-range"><xsl:value-of select="@range"/></bdi>
        </span>
      </xsl:when>
      <xsl:otherwise><span class="wcf-tree-label"><xsl:value-of select="@label"/></span></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="move-button" mode="wcf-tree-tool">
    <xsl:choose>
      <xsl:when test="@style">
        <button type="submit" class="wcf-icon wcf-tree-{@style}" name="{@id}" value="x" formnovalidate="formnovalidate"
                title="{@title}" aria-label="{@title}">
          <xsl:if test="@focus"><xsl:attribute name="autofocus">autofocus</xsl:attribute></xsl:if>
        </button>
      </xsl:when>
      <xsl:otherwise><span class="wcf-tree-spacer"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="delete-button" mode="wcf-tree-tool">
    <button type="submit" class="wcf-icon wcf-tree-delete" name="{@id}" value="x" formnovalidate="formnovalidate"
            title="{@title}" aria-label="{@title}"/>
  </xsl:template>
</xsl:stylesheet>
