<xform style="twocolumn">
  <title value="Invoice"/>
  <lookup label="Customer" modelReference="CustomerId"/>
  <textField label="Date" modelReference="InvoiceDate"/>
  <textField label="City" modelReference="BillingCity"/>
  <repeat label="Line" modelReference="lines">
    <lookup label="Track" modelReference="TrackId"/>
    <textField label="Price" modelReference="UnitPrice"/>
    <textField label="Quantity" modelReference="Quantity"/>
  </repeat>
  <textField label="Total" modelReference="Total" value="#{Sum(lines, UnitPrice * Quantity)}"/>
  <buttons>
    <button label="Save" action="validate"/>
    <button label="Delete" action="delete"/>
  </buttons>
</xform>
