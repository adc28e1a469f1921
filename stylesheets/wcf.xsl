<?xml version="1.0" encoding="UTF-8"?>
<!-- The default skin. Import it as wcf:wcf.xsl and override single templates. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8" indent="no"/>

  <xsl:param name="context" select="''"/>
  <xsl:param name="renderId" select="''"/>
  <xsl:param name="token" select="''"/>

  <xsl:include href="html.xsl"/>
  <xsl:include href="controls.xsl"/>
  <xsl:include href="lookup.xsl"/>
  <xsl:include href="buttons.xsl"/>
  <xsl:include href="fields.xsl"/>
  <xsl:include href="errors.xsl"/>
  <xsl:include href="form.xsl"/>
  <xsl:include href="table.xsl"/>
  <xsl:include href="sql-table.xsl"/>
  <xsl:include href="tree.xsl"/>
  <xsl:include href="toolbar.xsl"/>
  <xsl:include href="catedit.xsl"/>
  <xsl:include href="popup.xsl"/>
  <xsl:include href="statusline.xsl"/>
  <xsl:include href="tabs.xsl"/>
  <xsl:include href="repeat.xsl"/>
</xsl:stylesheet>
