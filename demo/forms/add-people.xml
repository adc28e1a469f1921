<xform style="twocolumn">
  <title value="People"/>
  <textField type="posint" modelReference="city.population" label="Population" format="#,##0" required="true"/>
  <checkBox modelReference="city.capital" label="Capital"/>
</xform>
