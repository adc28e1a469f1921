<xform style="twocolumn">
  <title value="Customer"/>
  <textField id="name" type="string" modelReference="name" label="Name" required="true"/>
  <textField id="contact" type="string" modelReference="contact" label="Contact"/>
  <textField id="street" type="string" modelReference="street" label="Street"/>
  <textField id="city" type="string" modelReference="city" label="City"/>
  <listBox1 id="country" type="string" modelReference="country" label="Country">
    <listItem value="br" label="Brazil"/>
    <listItem value="jp" label="Japan"/>
    <listItem value="ke" label="Kenya"/>
    <listItem value="pt" label="Portugal"/>
    <listItem value="se" label="Sweden"/>
  </listBox1>
  <textField id="staff" type="int" format="#,##0" modelReference="staff" label="Staff"/>
  <textField id="credit" type="double" format="#,##0.00" modelReference="credit" label="Credit limit"/>
  <textField id="since" type="date" format="MM/dd/yyyy" modelReference="since" label="Customer since"/>
  <checkBox id="active" modelReference="active" label="Active"/>
  <textArea id="notes" modelReference="notes" label="Notes" rows="3"/>
  <buttons>
    <button id="save" action="validate" label="Save"/>
    <button id="reset" action="revert" label="Reset"/>
  </buttons>
</xform>
