<xform style="twocolumn">
  <textField id="edit" label="Edit" type="int" modelReference="edit"/>
  <button id="save" label="Save" action="validate" actionReference="save"/>
</xform>
