<xform style="twocolumn">
  <textField type="string" modelReference="customer" label="Customer" required="true"/>
  <repeat modelReference="lines" label="Maps" addLabel="Add a map" min="1" max="20">
    <listBox1 modelReference="product" label="Map" required="true" items="#{shop.products}" itemValue="code" itemLabel="title"/>
    <textField type="posint" modelReference="quantity" label="Quantity" required="true" min="1" max="999"/>
    <label type="decimal" format="#,##0.00" label="Amount" value="#{Sum(Filter(shop.products, code == product), price * quantity)}"/>
  </repeat>
  <radioButtons modelReference="packing" label="Packing">
    <radioButton value="folded" label="Folded"/>
    <radioButton value="rolled" label="Rolled in a tube"/>
  </radioButtons>
  <checkBox modelReference="deliver" label="Deliver, for 9.90"/>
  <skip hidden="#{not deliver}">
    <listBox1 modelReference="destination" label="Country" required="true" items="#{shop.countries}" itemValue="code" itemLabel="name"/>
    <listBox1 type="int" modelReference="city" label="City" required="true" items="#{Filter(shop.depots, code == destination)}"/>
  </skip>
  <label type="decimal" format="#,##0.00" label="Total"
         value="#{Sum(lines, Sum(Filter(shop.products, code == product), price * quantity)) + (deliver ? 9.90 : 0)}"/>
  <buttons>
    <button action="validate" label="Place the order" successAttr="placed"/>
    <button label="Recalculate"/>
    <button action="revert" label="Reset"/>
  </buttons>
</xform>
