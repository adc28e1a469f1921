<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="/">
    <xsl:value-of select="//@label ! upper-case(.)" separator=","/>
  </xsl:template>
</xsl:stylesheet>
