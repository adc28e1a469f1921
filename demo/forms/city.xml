<xform style="twocolumn">
  <xtabbed>
    <xpanel label="Facts">
      <textField type="string" modelReference="city.name" label="Name" required="true" maxlength="200"/>
      <listBox1 modelReference="city.code" label="Country" required="true" handler="countries"/>
      <textField type="posint" modelReference="city.population" label="Population" format="#,##0" required="true"/>
      <checkBox modelReference="city.capital" label="Capital"/>
      <textField type="date" modelReference="city.founded" label="Founded" calendar="true"/>
      <textArea modelReference="city.notes" label="Notes" rows="3" maxlength="2000"/>
    </xpanel>
    <xpanel label="Position">
      <textField type="double" modelReference="city.latitude" label="Latitude" format="0.00000" min="-90" max="90"/>
      <textField type="double" modelReference="city.longitude" label="Longitude" format="0.00000" min="-180" max="180"/>
    </xpanel>
    <xpanel label="Photo">
      <fileUpload modelReference="photo" label="Photo" hint="PNG or JPEG, up to 5 MB" accept="image/png,image/jpeg" maxlength="5000000"/>
    </xpanel>
    <xpanel label="Same country">
      <xtable modelReference="neighbours"/>
    </xpanel>
  </xtabbed>
  <buttons>
    <button action="validate" label="Save" actionReference="save" forward="/"/>
    <button action="revert" label="Cancel" forward="/"/>
  </buttons>
</xform>
