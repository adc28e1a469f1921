<?xml version="1.0" encoding="UTF-8"?>
<!-- The category editor. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="cat-edit">
    <div class="wcf-card wcf-catedit"><xsl:apply-templates select="cat-category"/></div>
  </xsl:template>

  <xsl:template match="cat-category">
    <div class="wcf-category" role="group" aria-label="{@name}">
      <h2 class="wcf-category-name">
        <img src="{$context}/wcf/catedit/{@icon}" alt=""/>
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
      <span class="wcf-category-label"><xsl:value-of select="@name"/></span>
      <span class="wcf-category-moves"><xsl:apply-templates select="cat-button | move-button"/></span>
    </li>
  </xsl:template>

  <xsl:template match="cat-button">
    <button type="submit" class="wcf-category-button" id="{@id}" name="{@id}" value="x" title="{@title}" aria-label="{@title}">
      <img src="{$context}/wcf/catedit/{@icon}" alt=""/>
      <xsl:value-of select="@label"/>
    </button>
  </xsl:template>

  <xsl:template match="cat-item/move-button" priority="2">
    <span class="wcf-category-gap"/>
  </xsl:template>

  <xsl:template match="cat-item/move-button[@id]" priority="3">
    <button type="submit" class="wcf-icon-button wcf-category-{@style}" id="{@id}" name="{@id}" value="x" title="{@title}" aria-label="{@title}"/>
  </xsl:template>
</xsl:stylesheet>
