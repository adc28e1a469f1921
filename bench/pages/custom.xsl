<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="wcf:wcf.xsl"/>

  <xsl:template match="/">
    <section class="custom"><xsl:apply-imports/></section>
  </xsl:template>
</xsl:stylesheet>
