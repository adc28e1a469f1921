<xform style="twocolumn">
  <title value="Position"/>
  <textField type="double" modelReference="city.latitude" label="Latitude" format="0.00000" required="true" min="-90" max="90"/>
  <textField type="double" modelReference="city.longitude" label="Longitude" format="0.00000" required="true" min="-180" max="180"/>
</xform>
