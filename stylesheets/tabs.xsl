<?xml version="1.0" encoding="UTF-8"?>
<!-- What divides a form into parts: tabs, and the steps of a wizard. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="xtabbed">
    <xsl:variable name="panels" select="(xpanel | skip[not(@hidden = 'true')]/xpanel)[not(@hidden = 'true')]"/>
    <div class="wcf-tabbed" id="{@id}">
      <div class="wcf-tabs"><xsl:apply-templates select="$panels" mode="wcf-tab"/></div>
      <xsl:apply-templates select="$panels[@current = 'true']"/>
    </div>
  </xsl:template>

  <xsl:template match="xpanel" mode="wcf-tab">
    <button type="submit" class="wcf-tab" id="{@id}" name="{@id}" value="x">
      <xsl:if test="@hasError = 'true'"><xsl:attribute name="class">wcf-tab wcf-tab-error</xsl:attribute></xsl:if>
      <xsl:if test="@current = 'true'"><xsl:attribute name="aria-current">true</xsl:attribute></xsl:if>
      <xsl:if test="@disabled = 'true'"><xsl:attribute name="disabled">disabled</xsl:attribute></xsl:if>
      <xsl:value-of select="@label"/>
    </button>
  </xsl:template>

  <xsl:template match="xpanel">
    <div class="wcf-panel wcf-rows" id="{@id}-panel" role="group" aria-labelledby="{@id}">
      <xsl:apply-templates select="node()[not(@hidden = 'true')]" mode="wcf-row"/>
    </div>
  </xsl:template>

  <xsl:template match="xtable | xtree">
    <div class="wcf-embedded"><xsl:apply-templates select="*"/></div>
  </xsl:template>

  <xsl:template match="wizard-steps">
    <ol class="wcf-steps" aria-label="{@label}"><xsl:apply-templates/></ol>
  </xsl:template>

  <xsl:template match="wizard-step">
    <li class="wcf-step wcf-step-{@state}">
      <xsl:choose>
        <xsl:when test="@state = 'current'">
          <xsl:attribute name="aria-current">step</xsl:attribute>
          <span><xsl:value-of select="@label"/></span>
        </xsl:when>
        <xsl:otherwise>
          <button type="submit" id="{@id}" name="{@id}" value="x"><xsl:value-of select="@label"/></button>
        </xsl:otherwise>
      </xsl:choose>
    </li>
  </xsl:template>
</xsl:stylesheet>
