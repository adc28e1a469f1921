<?xml version="1.0" encoding="UTF-8"?>
<!-- The status line. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="status-line">
    <div class="wcf-statusline" id="{$renderId}-statusline">
      <xsl:apply-templates select="status-message"/>
      <xsl:if test="not(status-message) and normalize-space()">
        <div class="wcf-status-text" role="status"><xsl:value-of select="."/></div>
      </xsl:if>
    </div>
  </xsl:template>

  <xsl:template match="status-line[@format = 'text']">
    <xsl:for-each select="node()">
      <xsl:if test="position() &gt; 1"><xsl:text> </xsl:text></xsl:if>
      <xsl:value-of select="."/>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="status-message">
    <div class="wcf-notice wcf-notice-{@kind}" role="status">
      <xsl:if test="@kind = 'error'"><xsl:attribute name="role">alert</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
    </div>
  </xsl:template>
</xsl:stylesheet>
