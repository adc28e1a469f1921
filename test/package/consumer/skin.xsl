<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="wcf:wcf.xsl"/>
  <xsl:template match="xform">
    <aside><xsl:apply-imports/></aside>
  </xsl:template>
</xsl:stylesheet>
