<?xml version="1.0" encoding="UTF-8"?>
<!-- A box that finds a row by its label. The script makes a combobox of it. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="lookup">
    <span class="wcf-lookup">
      <xsl:if test="@multiple = 'true'">
        <span class="wcf-lookup-chosen" id="{@id}-chosen" data-remove="{@removeLabel}">
          <xsl:apply-templates select="lookup-choice"/>
          <input type="hidden" name="{@id}.listed" value="{@chosen}"/>
        </span>
      </xsl:if>
      <input type="text" name="{@id}" value="{@text}" autocomplete="off" data-wcf-lookup="{@chosen}">
        <xsl:call-template name="wcf-text-attributes"/>
      </input>
      <!-- The script looks for it right after the box. -->
      <input type="hidden" name="{@id}.chosen" value="{@chosen}"/>
      <xsl:if test="lookup-match">
        <span class="wcf-lookup-matches" role="group" aria-labelledby="{@id}">
          <xsl:apply-templates select="lookup-match"/>
          <xsl:if test="@note"><span class="wcf-lookup-note"><xsl:value-of select="@note"/></span></xsl:if>
        </span>
      </xsl:if>
    </span>
  </xsl:template>

  <xsl:template match="lookup-choice">
    <label class="wcf-chip">
      <input type="checkbox" class="wcf-check" name="{../@id}.keep" value="{@value}" checked="checked">
        <xsl:if test="../@readonly = 'true' or ../@disabled = 'true'">
          <xsl:attribute name="disabled">disabled</xsl:attribute>
        </xsl:if>
      </input>
      <span><xsl:value-of select="@label"/></span>
    </label>
  </xsl:template>

  <xsl:template match="lookup-match">
    <label class="wcf-lookup-match">
      <input type="radio" class="wcf-check" name="{../@id}.match" value="{@value}">
        <xsl:if test="../@multiple = 'true'"><xsl:attribute name="type">checkbox</xsl:attribute></xsl:if>
      </input>
      <span>
        <xsl:value-of select="@label"/>
        <xsl:if test="@detail">
          <xsl:text> </xsl:text>
          <span class="wcf-lookup-detail"><xsl:value-of select="@detail"/></span>
        </xsl:if>
      </span>
    </label>
  </xsl:template>
</xsl:stylesheet>
