<?xml version="1.0" encoding="UTF-8"?>
<!-- Controls that are repeated for each element of a list. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="repeat">
    <div role="group" tabindex="-1">
      <xsl:call-template name="wcf-attributes">
        <xsl:with-param name="class" select="'wcf-repeat'"/>
      </xsl:call-template>
      <xsl:if test="@label != ''">
        <xsl:attribute name="aria-labelledby"><xsl:value-of select="@id"/>-label</xsl:attribute>
        <h2 class="wcf-subtitle" id="{@id}-label"><xsl:value-of select="@label"/></h2>
      </xsl:if>
      <xsl:call-template name="wcf-error"/>
      <xsl:apply-templates select="*"/>
    </div>
  </xsl:template>

  <xsl:template match="repeat-item">
    <div class="wcf-repeat-item" id="{@id}" role="group" aria-label="{@label}">
      <div class="wcf-repeat-fields">
        <xsl:apply-templates select="node()[not(@hidden = 'true' or self::repeat-buttons)]" mode="wcf-row"/>
      </div>
      <div class="wcf-repeat-buttons"><xsl:apply-templates select="repeat-buttons/*"/></div>
    </div>
  </xsl:template>

  <xsl:template match="repeat-buttons/button">
    <button type="submit" class="wcf-icon wcf-repeat-{@edit}" id="{@id}" name="{@id}" value="x" formnovalidate="formnovalidate" title="{@title}" aria-label="{@title}">
      <xsl:if test="@disabled = 'true'"><xsl:attribute name="disabled">disabled</xsl:attribute></xsl:if>
    </button>
  </xsl:template>

  <xsl:template match="repeat-item" mode="wcf-shows-labels">yes</xsl:template>
</xsl:stylesheet>
