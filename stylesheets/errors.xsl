<?xml version="1.0" encoding="UTF-8"?>
<!-- A form's errors, away from their fields. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:variable name="wcf-errors" select="//@error[. != '']/parent::*[not(self::xtable-component or self::xtree-component or ancestor-or-self::*[@hidden = 'true'])]"/>

  <!-- Only new errors take the focus. -->
  <xsl:template name="wcf-summary">
    <div class="wcf-summary" role="alert" tabindex="-1">
      <xsl:if test="@id"><xsl:attribute name="id"><xsl:value-of select="@id"/>-summary</xsl:attribute></xsl:if>
      <xsl:if test="not(@summary)"><xsl:attribute name="autofocus">autofocus</xsl:attribute></xsl:if>
      <xsl:if test="@errorsTitle != ''">
        <h2><xsl:value-of select="@errorsTitle"/></h2>
      </xsl:if>
      <ul><xsl:apply-templates select="$wcf-errors" mode="wcf-summary"/></ul>
    </div>
  </xsl:template>

  <xsl:template match="*" mode="wcf-summary">
    <xsl:variable name="label" select="normalize-space(translate(@label, ':：&#160;', '   '))"/>
    <!-- A fieldset takes no focus, so its link leads to its first box. -->
    <xsl:variable name="boxes" select="(self::radioButtons | self::checkBoxes)//*[self::radioButton or self::checkBox]
                                       [not(@hidden = 'true' or @disabled = 'true')]"/>
    <xsl:variable name="field" select="string(($boxes | self::*[not($boxes)])/@id)"/>
    <li>
      <a href="#{$field}">
        <!-- A field of a closed panel is not in the page, so its link leads to the tab. -->
        <xsl:for-each select="ancestor::xpanel[not(@current = 'true')][last()]">
          <xsl:attribute name="href">#<xsl:value-of select="@id"/></xsl:attribute>
          <xsl:attribute name="data-field"><xsl:value-of select="$field"/></xsl:attribute>
        </xsl:for-each>
        <xsl:if test="not(starts-with(@error, $label))"><xsl:value-of select="concat($label, ': ')"/></xsl:if>
        <xsl:value-of select="@error"/>
      </a>
    </li>
  </xsl:template>

  <xsl:template match="xform | errorElement[@general] | *[not(@id)]" mode="wcf-summary">
    <li><xsl:value-of select="@error"/></li>
  </xsl:template>

  <xsl:template match="errorElement">
    <xsl:if test="@error != '' and not(@general)">
      <span tabindex="-1">
        <xsl:call-template name="wcf-attributes">
          <xsl:with-param name="class" select="'wcf-error'"/>
        </xsl:call-template>
        <xsl:value-of select="@error"/>
      </span>
    </xsl:if>
  </xsl:template>

  <xsl:template match="error-message">
    <xsl:if test="$wcf-errors">
      <span class="wcf-error"><xsl:value-of select="$wcf-errors[1]/@error"/></span>
    </xsl:if>
  </xsl:template>

  <xsl:template match="error-list">
    <xsl:if test="$wcf-errors">
      <ul class="wcf-error-list">
        <xsl:for-each select="$wcf-errors">
          <li><xsl:value-of select="@error"/></li>
        </xsl:for-each>
      </ul>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
