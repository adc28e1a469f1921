<?xml version="1.0" encoding="UTF-8"?>
<!-- The category editor. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="cat-edit">
    <div class="wcf-card wcf-catedit" id="{$renderId}-catedit"><xsl:apply-templates select="cat-category"/></div>
  </xsl:template>

  <xsl:template match="cat-category">
    <div class="wcf-category" role="group" aria-label="{@name}">
      <h2 class="wcf-category-name">
        <xsl:call-template name="wcf-category-icon"/>
        <xsl:value-of select="@name"/>
      </h2>
      <xsl:choose>
        <xsl:when test="cat-item">
          <ul class="wcf-category-items"><xsl:apply-templates select="cat-item"/></ul>
        </xsl:when>
        <xsl:otherwise><p class="wcf-category-empty"><xsl:value-of select="@emptyText"/></p></xsl:otherwise>
      </xsl:choose>
    </div>
  </xsl:template>

  <xsl:template match="cat-item">
    <li class="wcf-category-item">
      <xsl:copy-of select="@id"/>
      <span class="wcf-category-label"><xsl:value-of select="@name"/></span>
      <span class="wcf-category-moves"><xsl:apply-templates select="cat-button | move-button"/></span>
    </li>
  </xsl:template>

  <!-- A button's name says what it moves where. Its id outlasts the move, so that the focus follows the item. -->
  <xsl:template match="cat-button">
    <button type="submit" class="wcf-button wcf-category-button" id="{../@id}-{position()}" name="{@id}" value="x" formnovalidate="formnovalidate" title="{@title}" aria-label="{@title}">
      <xsl:call-template name="wcf-category-icon"/>
      <xsl:value-of select="@label"/>
    </button>
  </xsl:template>

  <xsl:template match="cat-item/move-button" priority="2">
    <span class="wcf-category-gap"/>
  </xsl:template>

  <xsl:template match="cat-item/move-button[@id]" priority="3">
    <button type="submit" class="wcf-icon wcf-category-{@style}" id="{../@id}-{@style}" name="{@id}" value="x" formnovalidate="formnovalidate" title="{@title}" aria-label="{@title}"/>
  </xsl:template>

  <xsl:template name="wcf-category-icon">
    <img src="{$context}/wcf/catedit/{@icon}" alt="">
      <xsl:call-template name="wcf-sharp-image"><xsl:with-param name="name" select="concat('catedit/', @icon)"/></xsl:call-template>
    </img>
  </xsl:template>
</xsl:stylesheet>
