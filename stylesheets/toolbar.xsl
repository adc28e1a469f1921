<?xml version="1.0" encoding="UTF-8"?>
<!-- The toolbar. The script gives it that role, with the arrow keys that belong to it. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="tool-bar">
    <div class="wcf-toolbar" id="{$renderId}-toolbar" role="group">
      <xsl:if test="@label"><xsl:attribute name="aria-label"><xsl:value-of select="@label"/></xsl:attribute></xsl:if>
      <xsl:if test="@orientation = 'vertical'"><xsl:attribute name="class">wcf-toolbar wcf-toolbar-vertical</xsl:attribute></xsl:if>
      <xsl:apply-templates select="*"/>
    </div>
  </xsl:template>

  <xsl:template match="tool-button">
    <button type="submit" class="wcf-tool" id="{@id}" name="{@id}" value="x">
      <xsl:if test="not(@validates)"><xsl:attribute name="formnovalidate">formnovalidate</xsl:attribute></xsl:if>
      <xsl:if test="@pressed"><xsl:attribute name="aria-pressed"><xsl:value-of select="@pressed"/></xsl:attribute></xsl:if>
      <xsl:call-template name="wcf-tool-face"/>
    </button>
  </xsl:template>

  <xsl:template match="img-button">
    <a class="wcf-tool" id="{@id}">
      <xsl:call-template name="wcf-link-attributes"/>
      <xsl:call-template name="wcf-tool-face"/>
    </a>
  </xsl:template>

  <!-- A page with no inline style cannot take any width, so sizes fall into three steps. -->
  <xsl:template match="tool-sep">
    <xsl:variable name="pixels" select="number(translate(@size, 'px', ''))"/>
    <span role="separator">
      <xsl:attribute name="class">
        <xsl:text>wcf-tool-separator</xsl:text>
        <xsl:if test="$pixels &gt;= 16"> wcf-tool-separator-wide</xsl:if>
        <xsl:if test="$pixels &gt;= 32"> wcf-tool-separator-widest</xsl:if>
      </xsl:attribute>
      <xsl:if test="not(../@orientation = 'vertical')"><xsl:attribute name="aria-orientation">vertical</xsl:attribute></xsl:if>
    </span>
  </xsl:template>

  <xsl:template name="wcf-tool-face">
    <xsl:if test="@title != '' and not(@title = @label)"><xsl:copy-of select="@title"/></xsl:if>
    <xsl:if test="not(@textOnly)">
      <img src="{$context}/wcf/toolbar/{@img}.png">
        <xsl:call-template name="wcf-sharp-image">
          <xsl:with-param name="name" select="concat('toolbar/', @img, '.png')"/>
        </xsl:call-template>
        <xsl:attribute name="alt">
          <xsl:choose>
            <xsl:when test="@label"/>
            <xsl:when test="@title != ''"><xsl:value-of select="@title"/></xsl:when>
            <xsl:otherwise><xsl:value-of select="@id"/></xsl:otherwise>
          </xsl:choose>
        </xsl:attribute>
      </img>
    </xsl:if>
    <xsl:value-of select="@label"/>
  </xsl:template>

  <xsl:template name="wcf-link-attributes">
    <xsl:copy-of select="@href | @target"/>
    <xsl:if test="not(@href)">
      <xsl:attribute name="role">link</xsl:attribute>
      <xsl:attribute name="aria-disabled">true</xsl:attribute>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
