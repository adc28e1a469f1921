<xform style="twocolumn">
  <textField id="name" label="Name" modelReference="name"/>
  <textField id="company" label="Company" modelReference="company"/>
  <textField id="street" label="Street" modelReference="street"/>
  <textField id="city" label="City" modelReference="city"/>
  <textField id="zip" label="Postcode" modelReference="zip"/>
  <textField id="country" label="Country" modelReference="country"/>
  <textField id="phone" label="Phone" modelReference="phone"/>
  <textField id="mail" label="Mail" modelReference="mail"/>
  <textField id="discount" label="Discount" type="int" modelReference="discount"/>
  <textField id="credit" label="Credit" type="int" modelReference="credit"/>
  <textField id="visits" label="Visits" type="int" modelReference="visits"/>
  <checkBox id="active" label="Active" modelReference="active"/>
  <button id="save" label="Save" action="validate"/>
</xform>
