<?xml version="1.0" encoding="UTF-8"?>
<!-- The pop-up menu. It is a disclosure of links and buttons, which needs no script. The script makes it a menu. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="popup-menu">
    <details class="wcf-menu" id="{@id}">
      <summary class="wcf-button wcf-menu-button" id="{@id}-button"><xsl:call-template name="wcf-menu-face"/></summary>
      <ul class="wcf-menu-list"><xsl:apply-templates select="*"/></ul>
    </details>
  </xsl:template>

  <xsl:template match="popup-group">
    <li class="wcf-menu-group">
      <span class="wcf-menu-heading"><xsl:call-template name="wcf-menu-face"/></span>
      <ul aria-label="{@label}"><xsl:apply-templates select="*"/></ul>
    </li>
  </xsl:template>

  <xsl:template match="popup-item">
    <li>
      <a class="wcf-menu-item">
        <xsl:call-template name="wcf-link-attributes"/>
        <xsl:call-template name="wcf-menu-face"/>
      </a>
    </li>
  </xsl:template>

  <xsl:template match="popup-item[@id]">
    <li>
      <button type="submit" class="wcf-menu-item" name="{@id}" value="x" formnovalidate="formnovalidate"><xsl:call-template name="wcf-menu-face"/></button>
    </li>
  </xsl:template>

  <xsl:template name="wcf-menu-face">
    <xsl:if test="@image">
      <img alt="">
        <xsl:attribute name="src">
          <xsl:call-template name="wcf-url"><xsl:with-param name="url" select="@image"/></xsl:call-template>
        </xsl:attribute>
      </img>
    </xsl:if>
    <xsl:value-of select="@label"/>
  </xsl:template>
</xsl:stylesheet>
