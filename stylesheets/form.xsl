<?xml version="1.0" encoding="UTF-8"?>
<!-- The layouts of a form, and its headings and texts. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="xform">
    <div>
      <xsl:attribute name="class">
        <xsl:text>wcf-form</xsl:text>
        <xsl:if test="not(parent::*) and not(@style = 'nested')"> wcf-card</xsl:if>
        <xsl:if test="@style = 'manual'"> wcf-manual</xsl:if>
        <xsl:if test="@dialog = 'true'"> wcf-dialog</xsl:if>
        <xsl:if test="@class"><xsl:value-of select="concat(' ', @class)"/></xsl:if>
      </xsl:attribute>
      <xsl:copy-of select="@id | @lang | @dir"/>
      <!-- The script makes it a modal dialog, as only a script can hold the focus in it. -->
      <xsl:if test="@dialog = 'true'">
        <xsl:attribute name="role">group</xsl:attribute>
        <xsl:attribute name="aria-label"><xsl:value-of select="title/@value"/></xsl:attribute>
        <xsl:attribute name="aria-description"><xsl:value-of select="text"/></xsl:attribute>
        <xsl:attribute name="tabindex">-1</xsl:attribute>
        <xsl:attribute name="autofocus">autofocus</xsl:attribute>
      </xsl:if>
      <xsl:variable name="content" select="node()[not(@hidden = 'true' or self::wizard-steps)]"/>
      <xsl:apply-templates select="wizard-steps"/>
      <!-- The summary stands under the form's title, if it starts with one. -->
      <xsl:variable name="titled" select="boolean(*[1][self::title][not(@hidden = 'true')])"/>
      <xsl:if test="$titled"><xsl:apply-templates select="*[1]"/></xsl:if>
      <xsl:if test="not(parent::* or @summary = 'none') and $wcf-errors"><xsl:call-template name="wcf-summary"/></xsl:if>
      <xsl:variable name="rest" select="$content[not($titled and self::title and not(preceding-sibling::*))]"/>
      <xsl:choose>
        <xsl:when test="@style = 'manual'"><xsl:apply-templates select="$rest" mode="wcf-inline"/></xsl:when>
        <xsl:otherwise>
          <div class="wcf-rows"><xsl:apply-templates select="$rest" mode="wcf-row"/></div>
        </xsl:otherwise>
      </xsl:choose>
    </div>
  </xsl:template>

  <xsl:template match="twocolumn | column">
    <div>
      <xsl:call-template name="wcf-attributes">
        <xsl:with-param name="class" select="'wcf-rows'"/>
      </xsl:call-template>
      <xsl:apply-templates select="node()[not(@hidden = 'true')]" mode="wcf-row"/>
    </div>
  </xsl:template>

  <xsl:template match="xform[@style = 'twocolumn-omit-table'] | table/twocolumn | tbody/twocolumn | manual[tr]/twocolumn">
    <xsl:if test="not(parent::* or @summary = 'none') and $wcf-errors">
      <tr><td colspan="2"><xsl:call-template name="wcf-summary"/></td></tr>
    </xsl:if>
    <xsl:apply-templates select="node()[not(@hidden = 'true')]" mode="wcf-tr"/>
  </xsl:template>

  <xsl:template match="multicolumn">
    <div>
      <xsl:call-template name="wcf-attributes">
        <xsl:with-param name="class" select="'wcf-columns'"/>
      </xsl:call-template>
      <xsl:apply-templates mode="wcf-inline"/>
    </div>
  </xsl:template>

  <xsl:template match="manual">
    <xsl:apply-templates mode="wcf-inline"/>
  </xsl:template>

  <xsl:template match="title">
    <div>
      <xsl:call-template name="wcf-attributes">
        <xsl:with-param name="class" select="'wcf-title'"/>
      </xsl:call-template>
      <xsl:if test="@value != '' or normalize-space() or *[not(self::imgButton or self::button or self::param)]">
        <h2>
          <xsl:value-of select="@value"/>
          <xsl:apply-templates select="node()[not(self::imgButton or self::button)]" mode="wcf-inline"/>
        </h2>
      </xsl:if>
      <xsl:apply-templates select="imgButton | button" mode="wcf-inline"/>
    </div>
  </xsl:template>

  <xsl:template match="subtitle">
    <h3>
      <xsl:call-template name="wcf-text-block">
        <xsl:with-param name="class" select="'wcf-subtitle'"/>
      </xsl:call-template>
    </h3>
  </xsl:template>

  <xsl:template match="text">
    <div>
      <xsl:call-template name="wcf-text-block">
        <xsl:with-param name="class" select="'wcf-text'"/>
      </xsl:call-template>
    </div>
  </xsl:template>

  <xsl:template name="wcf-text-block">
    <xsl:param name="class"/>
    <xsl:call-template name="wcf-attributes">
      <xsl:with-param name="class" select="$class"/>
    </xsl:call-template>
    <xsl:value-of select="@value"/>
    <xsl:apply-templates mode="wcf-inline"/>
  </xsl:template>

  <!-- In the two-column layout, all that is not a field takes the whole width. -->
  <xsl:template match="*" mode="wcf-row">
    <xsl:apply-templates select="."/>
  </xsl:template>

  <xsl:template match="skip | xform[@style = 'twocolumn-omit-table']" mode="wcf-row">
    <xsl:apply-templates select="node()[not(@hidden = 'true')]" mode="wcf-row"/>
  </xsl:template>

  <xsl:template match="manual" mode="wcf-row">
    <div>
      <xsl:call-template name="wcf-attributes">
        <xsl:with-param name="class" select="'wcf-manual'"/>
      </xsl:call-template>
      <xsl:apply-templates select="."/>
    </div>
  </xsl:template>

  <xsl:template match="tr | manual[tr or skip/tr or xform/@style = 'twocolumn-omit-table']" mode="wcf-row">
    <div class="wcf-manual">
      <table class="wcf-layout" role="presentation"><xsl:apply-templates select="."/></table>
    </div>
  </xsl:template>

  <xsl:template match="*" mode="wcf-tr">
    <tr><td colspan="2" class="xform-both"><xsl:apply-templates select="."/></td></tr>
  </xsl:template>

  <xsl:template match="skip | twocolumn | xform[@style = 'twocolumn-omit-table']" mode="wcf-tr">
    <xsl:apply-templates select="node()[not(@hidden = 'true')]" mode="wcf-tr"/>
  </xsl:template>

  <xsl:template match="tr | param | manual[tr or skip/tr or xform/@style = 'twocolumn-omit-table']" mode="wcf-tr">
    <xsl:apply-templates select="."/>
  </xsl:template>
</xsl:stylesheet>
