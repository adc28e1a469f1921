<xform style="twocolumn">
  <textField type="string" modelReference="name" label="Name"/>
  <buttons>
    <button action="validate" label="Save"/>
  </buttons>
</xform>
