<?xml version="1.0" encoding="UTF-8"?>
<!-- Each control by itself. fields.xsl puts the label, hint and error around it. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="textField">
    <input type="text" name="{@id}" value="{@value}">
      <xsl:if test="@inputType">
        <xsl:attribute name="type"><xsl:value-of select="@inputType"/></xsl:attribute>
        <xsl:if test="@isoValue">
          <xsl:attribute name="value"><xsl:value-of select="@isoValue"/></xsl:attribute>
        </xsl:if>
        <xsl:if test="@inputType = 'datetime-local'">
          <xsl:attribute name="step">1</xsl:attribute>
        </xsl:if>
      </xsl:if>
      <xsl:call-template name="wcf-text-attributes"/>
    </input>
  </xsl:template>

  <xsl:template match="password">
    <input type="password" name="{@id}">
      <xsl:call-template name="wcf-text-attributes"/>
    </input>
  </xsl:template>

  <xsl:template match="textArea">
    <textarea name="{@id}">
      <xsl:call-template name="wcf-text-attributes"/>
      <xsl:value-of select="@value"/>
    </textarea>
  </xsl:template>

  <xsl:template match="fileUpload">
    <input type="file" name="{@id}">
      <xsl:copy-of select="@accept"/>
      <xsl:call-template name="wcf-control-attributes">
        <xsl:with-param name="class" select="'wcf-file'"/>
      </xsl:call-template>
    </input>
    <xsl:if test="@filename != ''">
      <span class="wcf-filename" id="{@id}-filename"><xsl:value-of select="@filename"/></span>
    </xsl:if>
  </xsl:template>

  <xsl:template match="checkBox">
    <input type="checkbox" name="{@id}" value="x">
      <xsl:call-template name="wcf-choice-attributes"/>
    </input>
    <xsl:call-template name="wcf-valid"/>
  </xsl:template>

  <xsl:template match="radioButton">
    <input type="radio" name="{@group-id}" value="{@id}">
      <xsl:call-template name="wcf-choice-attributes"/>
    </input>
    <xsl:call-template name="wcf-valid"/>
  </xsl:template>

  <xsl:template match="listBox1 | listBoxN">
    <select name="{@id}">
      <xsl:if test="self::listBoxN"><xsl:attribute name="multiple">multiple</xsl:attribute></xsl:if>
      <xsl:copy-of select="@size | @autocomplete"/>
      <xsl:if test="@rows"><xsl:attribute name="size"><xsl:value-of select="@rows"/></xsl:attribute></xsl:if>
      <xsl:if test="@readonly = 'true'"><xsl:attribute name="disabled">disabled</xsl:attribute></xsl:if>
      <xsl:call-template name="wcf-control-attributes">
        <xsl:with-param name="class" select="'wcf-input'"/>
      </xsl:call-template>
      <!-- Or the browser would choose the first item for the user. A disabled option is never sent. -->
      <xsl:if test="self::listBox1 and not(.//listItem[@selected = 'true'][not(@hidden = 'true')])">
        <option value="" selected="selected" disabled="disabled" hidden="hidden">
          <xsl:value-of select="@placeholder"/>
        </option>
      </xsl:if>
      <xsl:apply-templates select="*[not(@hidden = 'true')]"/>
    </select>
    <xsl:call-template name="wcf-valid"/>
  </xsl:template>

  <xsl:template match="listItem">
    <option value="{@id}">
      <xsl:copy-of select="@title | @class | @style"/>
      <xsl:if test="@selected = 'true'"><xsl:attribute name="selected">selected</xsl:attribute></xsl:if>
      <xsl:if test="@disabled = 'true'"><xsl:attribute name="disabled">disabled</xsl:attribute></xsl:if>
      <xsl:call-template name="wcf-item-text"/>
    </option>
  </xsl:template>

  <xsl:template match="label">
    <span>
      <xsl:call-template name="wcf-attributes">
        <xsl:with-param name="class" select="'wcf-value'"/>
      </xsl:call-template>
      <xsl:value-of select="@value"/>
      <xsl:if test="not(@value != '')"><xsl:value-of select="@default-value"/></xsl:if>
    </span>
    <xsl:apply-templates mode="wcf-inline"/>
  </xsl:template>

  <!-- With "for", the author means the label of HTML. -->
  <xsl:template match="label[@for]">
    <label for="{@for}">
      <xsl:call-template name="wcf-attributes">
        <xsl:with-param name="class" select="'wcf-label'"/>
      </xsl:call-template>
      <xsl:value-of select="@value"/>
      <xsl:apply-templates mode="wcf-inline"/>
    </label>
  </xsl:template>

  <xsl:template name="wcf-item-text">
    <xsl:choose>
      <xsl:when test="@label"><xsl:value-of select="@label"/></xsl:when>
      <xsl:when test="normalize-space()"><xsl:value-of select="."/></xsl:when>
      <xsl:otherwise><xsl:value-of select="@value"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Says that the control was on the page, as a browser sends nothing for an empty choice. -->
  <xsl:template name="wcf-valid">
    <xsl:if test="not(@readonly = 'true')">
      <input type="hidden" name="{@id}.valid" value="x"/>
    </xsl:if>
  </xsl:template>

  <!-- No maxlength: a browser would cut pasted text without a word. -->
  <xsl:template name="wcf-text-attributes">
    <xsl:copy-of select="@*[contains(' size rows cols wrap inputmode autocomplete placeholder spellcheck ',
                                     concat(' ', name(), ' '))]"/>
    <xsl:if test="@readonly = 'true'"><xsl:attribute name="readonly">readonly</xsl:attribute></xsl:if>
    <xsl:call-template name="wcf-control-attributes">
      <xsl:with-param name="class" select="'wcf-input'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="wcf-choice-attributes">
    <xsl:if test="@selected = 'true'"><xsl:attribute name="checked">checked</xsl:attribute></xsl:if>
    <xsl:if test="@readonly = 'true'"><xsl:attribute name="disabled">disabled</xsl:attribute></xsl:if>
    <xsl:call-template name="wcf-control-attributes">
      <xsl:with-param name="class" select="'wcf-check'"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="wcf-control-attributes">
    <xsl:param name="class"/>
    <xsl:call-template name="wcf-attributes">
      <xsl:with-param name="class" select="$class"/>
    </xsl:call-template>
    <xsl:if test="@disabled = 'true'"><xsl:attribute name="disabled">disabled</xsl:attribute></xsl:if>
    <xsl:if test="@focus = 'true'"><xsl:attribute name="autofocus">autofocus</xsl:attribute></xsl:if>
    <!-- ARIA has no "required" for a single radio button or a plain group. -->
    <xsl:if test="@required = 'true' and not(self::radioButton or self::checkBoxes)">
      <xsl:attribute name="aria-required">true</xsl:attribute>
    </xsl:if>
    <xsl:if test="@error != '' or @hint != '' or @filename != ''">
      <xsl:variable name="ids">
        <xsl:if test="@hint != ''"><xsl:value-of select="concat(@id, '-hint ')"/></xsl:if>
        <xsl:if test="@filename != ''"><xsl:value-of select="concat(@id, '-filename ')"/></xsl:if>
        <xsl:if test="@error != ''"><xsl:value-of select="concat(@id, '-error')"/></xsl:if>
      </xsl:variable>
      <xsl:attribute name="aria-describedby"><xsl:value-of select="normalize-space($ids)"/></xsl:attribute>
      <xsl:if test="@error != ''"><xsl:attribute name="aria-invalid">true</xsl:attribute></xsl:if>
    </xsl:if>
    <xsl:variable name="labelled"><xsl:apply-templates select=".." mode="wcf-shows-labels"/></xsl:variable>
    <xsl:if test="not(string($labelled) and @label != '')">
      <xsl:call-template name="wcf-aria-label"/>
    </xsl:if>
  </xsl:template>

  <xsl:template name="wcf-aria-label">
    <xsl:variable name="name">
      <xsl:choose>
        <xsl:when test="@label != ''"><xsl:value-of select="@label"/></xsl:when>
        <xsl:when test="@title != ''"><xsl:value-of select="@title"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="@accessibleName"/></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:if test="string($name)">
      <xsl:attribute name="aria-label"><xsl:value-of select="$name"/></xsl:attribute>
    </xsl:if>
  </xsl:template>

  <!-- Mode wcf-shows-labels: any text, if this element gives its controls a visible label. -->
  <xsl:template match="/ | *" mode="wcf-shows-labels"/>
  <xsl:template match="xform[not(@style = 'manual')] | twocolumn | column | radioButtons | checkBoxes"
                mode="wcf-shows-labels">yes</xsl:template>
  <xsl:template match="skip" mode="wcf-shows-labels">
    <xsl:apply-templates select=".." mode="wcf-shows-labels"/>
  </xsl:template>
</xsl:stylesheet>
