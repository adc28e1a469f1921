<xform style="twocolumn">
  <title value="Customer"/>
  <textField type="string" modelReference="name" label="Name" required="true"/>
  <textField type="email" modelReference="email" label="Email"/>
  <textField type="double" modelReference="credit.limit" label="Credit limit"/>
  <textField type="date" modelReference="since" label="Customer since" calendar="true"/>
  <listBox1 modelReference="currency" label="Currency" handler="currencies"/>
  <checkBox modelReference="active" label="Active"/>
  <textArea modelReference="notes" label="Notes" rows="4"/>
  <buttons>
    <button action="validate" label="Save" actionReference="save"/>
    <button action="revert" label="Reset"/>
  </buttons>
</xform>
