<?xml version="1.0" encoding="UTF-8"?>
<!-- A field is a control with its label, hint and error. An application's control has the attribute wcf-control. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <!-- In the author's layout, where the label is the author's too. -->
  <xsl:template match="textField | password | textArea | fileUpload | listBox1 | listBoxN | checkBox | radioButton | label | *[@wcf-control]"
                mode="wcf-inline">
    <xsl:if test="not(@hidden = 'true')">
      <xsl:apply-templates select="."/>
      <xsl:call-template name="wcf-hint"/>
      <xsl:call-template name="wcf-error"/>
    </xsl:if>
  </xsl:template>

  <!-- Mode wcf-row: a line of the two-column layout. -->
  <xsl:template match="textField | password | textArea | fileUpload | listBox1 | listBoxN | label | *[@wcf-control]" mode="wcf-row">
    <div class="wcf-field">
      <div class="wcf-caption"><xsl:call-template name="wcf-caption"/></div>
      <div class="wcf-control">
        <xsl:apply-templates select="."/>
        <xsl:call-template name="wcf-error"/>
      </div>
    </div>
  </xsl:template>

  <xsl:template match="checkBox | radioButton" mode="wcf-row">
    <div class="wcf-field wcf-field-choice">
      <div class="wcf-control"><xsl:apply-templates select="." mode="wcf-choice"/></div>
    </div>
  </xsl:template>

  <xsl:template match="button | imgButton" mode="wcf-row">
    <div class="wcf-field">
      <div class="wcf-control"><xsl:apply-templates select="."/></div>
    </div>
  </xsl:template>

  <!-- Mode wcf-tr: the same line as a row of the author's table. -->
  <xsl:template match="textField | password | textArea | fileUpload | listBox1 | listBoxN | checkBox | radioButton | label | *[@wcf-control]"
                mode="wcf-tr">
    <tr>
      <td class="xform-label"><xsl:call-template name="wcf-caption"/></td>
      <td class="xform-input">
        <xsl:apply-templates select="."/>
        <xsl:call-template name="wcf-error"/>
      </td>
    </tr>
  </xsl:template>

  <xsl:template match="radioButtons | checkBoxes">
    <fieldset>
      <xsl:if test="self::radioButtons"><xsl:attribute name="role">radiogroup</xsl:attribute></xsl:if>
      <xsl:if test="@readonly = 'true'"><xsl:attribute name="disabled">disabled</xsl:attribute></xsl:if>
      <xsl:call-template name="wcf-control-attributes">
        <xsl:with-param name="class" select="'wcf-group'"/>
      </xsl:call-template>
      <xsl:if test="@label != ''">
        <legend class="wcf-label">
          <xsl:call-template name="wcf-label-content"/>
        </legend>
      </xsl:if>
      <xsl:call-template name="wcf-hint"/>
      <div class="wcf-control">
        <xsl:apply-templates select="node()[not(@hidden = 'true')]" mode="wcf-choice"/>
        <xsl:call-template name="wcf-error"/>
      </div>
    </fieldset>
  </xsl:template>

  <!-- Mode wcf-choice: a box with its label after it. -->
  <xsl:template match="checkBox | radioButton" mode="wcf-choice">
    <div class="wcf-choice">
      <xsl:apply-templates select="."/>
      <div>
        <xsl:if test="not(@label != '') and (parent::radioButtons or parent::checkBoxes)">
          <label class="wcf-label" for="{@id}"><xsl:call-template name="wcf-item-text"/></label>
        </xsl:if>
        <xsl:call-template name="wcf-caption"/>
        <xsl:call-template name="wcf-error"/>
      </div>
    </div>
  </xsl:template>

  <xsl:template match="skip" mode="wcf-choice">
    <xsl:apply-templates select="node()[not(@hidden = 'true')]" mode="wcf-choice"/>
  </xsl:template>

  <xsl:template match="node()" mode="wcf-choice">
    <xsl:apply-templates select="." mode="wcf-inline"/>
  </xsl:template>

  <xsl:template name="wcf-caption">
    <xsl:choose>
      <xsl:when test="not(@label != '')"/>
      <xsl:when test="self::label">
        <span class="wcf-label"><xsl:value-of select="@label"/></span>
      </xsl:when>
      <xsl:otherwise>
        <label class="wcf-label" for="{@id}"><xsl:call-template name="wcf-label-content"/></label>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:call-template name="wcf-hint"/>
  </xsl:template>

  <xsl:template name="wcf-label-content">
    <xsl:if test="@required = 'true'">
      <xsl:attribute name="class">wcf-label wcf-required</xsl:attribute>
    </xsl:if>
    <xsl:value-of select="@label"/>
  </xsl:template>

  <xsl:template name="wcf-hint">
    <xsl:if test="@hint != ''">
      <span class="wcf-hint" id="{@id}-hint"><xsl:value-of select="@hint"/></span>
    </xsl:if>
  </xsl:template>

  <xsl:template name="wcf-error">
    <xsl:if test="@error != ''">
      <span class="wcf-error" id="{@id}-error"><xsl:value-of select="@error"/></span>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
