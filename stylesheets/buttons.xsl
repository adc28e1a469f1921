<?xml version="1.0" encoding="UTF-8"?>
<!-- Buttons, and rows of them. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="buttons">
    <div>
      <xsl:call-template name="wcf-attributes">
        <xsl:with-param name="class" select="'wcf-buttons'"/>
      </xsl:call-template>
      <xsl:apply-templates mode="wcf-inline"/>
    </div>
  </xsl:template>

  <xsl:template match="button">
    <button type="submit" name="{@id}" value="x">
      <xsl:call-template name="wcf-button-attributes">
        <xsl:with-param name="class">
          <xsl:text>wcf-button</xsl:text>
          <xsl:if test="@primary = 'true'"> wcf-primary</xsl:if>
        </xsl:with-param>
      </xsl:call-template>
      <xsl:copy-of select="@aria-label"/>
      <xsl:value-of select="@label"/>
      <xsl:if test="not(@label or normalize-space())"><xsl:value-of select="@value"/></xsl:if>
      <xsl:apply-templates mode="wcf-inline"/>
    </button>
  </xsl:template>

  <xsl:template match="imgButton">
    <button type="submit" name="{@id}" value="x">
      <xsl:if test="@label != ''">
        <xsl:attribute name="title"><xsl:value-of select="@label"/></xsl:attribute>
      </xsl:if>
      <xsl:call-template name="wcf-button-attributes">
        <xsl:with-param name="class" select="'wcf-icon-button'"/>
      </xsl:call-template>
      <img alt="{@label}">
        <xsl:attribute name="src">
          <xsl:call-template name="wcf-url"><xsl:with-param name="url" select="@src"/></xsl:call-template>
        </xsl:attribute>
        <xsl:if test="starts-with(@src, 'wcf/')">
          <xsl:call-template name="wcf-sharp-image"><xsl:with-param name="name" select="substring(@src, 5)"/></xsl:call-template>
        </xsl:if>
      </img>
    </button>
  </xsl:template>

  <xsl:template name="wcf-button-attributes">
    <xsl:param name="class"/>
    <xsl:call-template name="wcf-attributes">
      <xsl:with-param name="class" select="$class"/>
    </xsl:call-template>
    <!-- Without the script, the browser stops the others while it cannot read a date. -->
    <xsl:if test="not(@action = 'validate')"><xsl:attribute name="formnovalidate">formnovalidate</xsl:attribute></xsl:if>
    <xsl:if test="@disabled = 'true'"><xsl:attribute name="disabled">disabled</xsl:attribute></xsl:if>
    <xsl:if test="not(@label != '' or normalize-space() or self::button/@value != '')">
      <xsl:call-template name="wcf-aria-label"/>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
