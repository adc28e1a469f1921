<?xml version="1.0" encoding="UTF-8"?>
<!-- The sort and page buttons of a table whose rows the author writes. They look like those of table.xsl. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="button[@focusId]">
    <button type="submit" class="wcf-icon wcf-table-{@icon}" id="{@focusId}" name="{@id}" value="x" formnovalidate="formnovalidate">
      <xsl:copy-of select="@title | @aria-label"/>
      <xsl:if test="@disabled = 'true'"><xsl:attribute name="disabled">disabled</xsl:attribute></xsl:if>
    </button>
  </xsl:template>
</xsl:stylesheet>
