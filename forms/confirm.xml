<xform style="twocolumn">
  <title/>
  <text id="body"/>
  <buttons>
    <button id="confirm.accept" primary="true"/>
    <button id="confirm.cancel"/>
  </buttons>
</xform>
