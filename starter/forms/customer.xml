<xform style="twocolumn">
  <title value="New customer"/>
  <textField type="string" modelReference="name" label="Name" required="true"/>
  <textField type="double" modelReference="limit" label="Credit limit" min="0"/>
  <buttons>
    <button action="validate" label="Save" actionReference="save"/>
    <button action="revert" label="Reset"/>
  </buttons>
</xform>
