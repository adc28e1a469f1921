<xform style="twocolumn">
  <title message="properties"/>
  <label message="columns">
    <xtree id="$id.tree" selmode="multi" border="0" modelReference="columnTreeModel"/>
  </label>
  <checkBox id="$id.paging" message="paging" modelReference="table.pageable"/>
  <textField id="$id.size" message="size" type="int" size="6" modelReference="table.pageSize"/>
  <buttons>
    <button id="$id.apply" message="apply" action="validate" actionReference="onApply"/>
    <button id="$id.cancel" message="cancel" action="revert" actionReference="onCancel"/>
  </buttons>
</xform>
