<xform style="twocolumn">
  <title value="#{labels.title}"/>
  <label label="#{labels.version}" modelReference="logVersion"/>
  <label label="#{labels.level}" modelReference="logLevel"/>
  <listBox1 id="$id.setting" label="#{labels.setting}" modelReference="logConf" handler="com.tonbeller.wcf.log.LogItems"/>
  <buttons>
    <button id="$id.apply" action="validate" label="#{labels.apply}"/>
  </buttons>
</xform>
