<xform style="twocolumn">
  <title value="Name and country"/>
  <textField type="string" modelReference="city.name" label="Name" required="true" maxlength="200"/>
  <listBox1 modelReference="city.code" label="Country" required="true" handler="countries"/>
  <checkBox modelReference="located" label="I know its position"/>
</xform>
