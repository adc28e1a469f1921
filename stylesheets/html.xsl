<?xml version="1.0" encoding="UTF-8"?>
<!-- The author's own HTML, and what gives no output. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <!-- A link that fires an event is sent as a button, so that what is typed in the page goes along. -->
  <xsl:template match="a[starts-with(@href, '?_wcf=')][not(@target or @download)]">
    <xsl:variable name="event" select="substring-before(substring-after(@href, '&amp;'), '=')"/>
    <xsl:choose>
      <xsl:when test="@href = concat('?', $token, '&amp;', $event, '=x') and not(contains($event, '%'))">
        <button type="submit" role="link" name="{$event}" value="x" formnovalidate="formnovalidate">
          <xsl:call-template name="wcf-attributes"><xsl:with-param name="class" select="'wcf-link'"/></xsl:call-template>
          <xsl:copy-of select="@*[starts-with(name(), 'aria-')]"/>
          <xsl:apply-templates mode="wcf-inline"/>
        </button>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="wcf-html"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*" name="wcf-html">
    <xsl:element name="{local-name()}">
      <!-- hidden, role and handler belong to the xform vocabulary, whatever they mean in HTML. -->
      <xsl:for-each select="@*[not(contains(' hidden role handler ', concat(' ', name(), ' ')))]">
        <xsl:attribute name="{local-name()}"><xsl:value-of select="."/></xsl:attribute>
      </xsl:for-each>
      <xsl:apply-templates mode="wcf-inline"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="skip">
    <xsl:apply-templates mode="wcf-inline"/>
  </xsl:template>

  <xsl:template match="param"/>
  <xsl:template match="*[@hidden = 'true']" priority="9"/>

  <!-- Mode wcf-inline: content in the author's layout. Hidden elements stop here, before a
       template of an importing skin can show them. -->
  <xsl:template match="node()" mode="wcf-inline">
    <xsl:if test="not(@hidden = 'true')">
      <xsl:apply-templates select="."/>
    </xsl:if>
  </xsl:template>

  <!-- The id, our classes before the author's, and the attributes that mean the same in HTML. -->
  <xsl:template name="wcf-attributes">
    <xsl:param name="class"/>
    <xsl:attribute name="class">
      <xsl:value-of select="$class"/>
      <xsl:if test="@class != ''"><xsl:value-of select="concat(' ', @class)"/></xsl:if>
    </xsl:attribute>
    <xsl:copy-of select="@*[contains(' id title style tabindex accesskey lang dir ', concat(' ', name(), ' '))
                            or starts-with(name(), 'on') or starts-with(name(), 'data-')]"/>
  </xsl:template>

  <!-- Our own PNGs have an SVG twin, which stays sharp on a dense screen. `name` is the path in wcf/. -->
  <xsl:template name="wcf-sharp-image">
    <xsl:param name="name"/>
    <xsl:if test="contains(concat(' form/ok.png form/cancel.png toolbar/button-up.png toolbar/button-down.png',
                                  ' catedit/category1.png catedit/category2.png catedit/category3.png '),
                           concat(' ', $name, ' '))">
      <xsl:attribute name="srcset">
        <xsl:value-of select="concat($context, '/wcf/', substring-before($name, '.'), '.svg')"/>
      </xsl:attribute>
    </xsl:if>
  </xsl:template>

  <!-- A relative address starts at the mount prefix. -->
  <xsl:template name="wcf-url">
    <xsl:param name="url"/>
    <xsl:if test="not(starts-with($url, '/') or contains(substring-before(concat($url, '/'), '/'), ':'))">
      <xsl:value-of select="concat($context, '/')"/>
    </xsl:if>
    <xsl:value-of select="$url"/>
  </xsl:template>
</xsl:stylesheet>
