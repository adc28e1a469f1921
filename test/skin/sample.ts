/** A form's DOM with every control, in several states. */
export const sample = `<xform id="f" style="twocolumn" errorsTitle="There is a problem" error="The order was changed by someone else.">
  <title value="Order"><imgButton id="close" src="wcf/form/cancel.png" label="Close"/></title>
  <text>Fields with a star must be filled in.</text>
  <textField id="name" label="Name" required="true" value="Ada" hint="As on the invoice" maxlength="2"/>
  <textField id="count" label="Count" value="12x" size="6" inputmode="numeric" error="Count must be a whole number."/>
  <textField id="day" label="Day" value="03/01/2024" inputType="date" isoValue="2024-03-01"/>
  <textField id="code" label="Code" value="A-17" disabled="true"/>
  <password id="secret" label="Password" value="never shown"/>
  <textArea id="note" label="Note" rows="3" value="&#10;Ring twice"/>
  <label id="total" label="Total" value="" default-value="Not known yet"/>
  <subtitle value="Delivery"/>
  <listBox1 id="land" label="Country" placeholder="Choose"><listItem id="no" label="Norway"/></listBox1>
  <listBoxN id="days" label="Days" rows="3">
    <listItem id="mo" label="Monday" selected="true"/><listItem id="tu" label="Tuesday" selected="false"/>
    <listItem id="we" label="Wednesday" selected="true"/><listItem id="th" label="Thursday" hidden="true"/>
  </listBoxN>
  <radioButtons id="speed" label="Speed" required="true" hint="Express costs more" error="Choose a speed.">
    <radioButton id="slow" group-id="speed" label="Standard"/><radioButton id="fast" group-id="speed" label="Express" selected="true"/>
  </radioButtons>
  <checkBoxes id="extras" label="Extras" required="true">
    <checkBox id="wrap" label="Gift wrap" selected="true"/><checkBox id="card" value="Card"/>
  </checkBoxes>
  <fileUpload id="file" label="Drawing" filename="plan.pdf" accept=".pdf"/>
  <multicolumn>
    <column><textField id="zip" label="Post code"/></column>
    <column><skip><textField id="town" label="Town"/></skip></column>
  </multicolumn>
  <manual><tr><td>Floor</td><td><textField id="floor" accessibleName="Floor" size="3"/></td></tr>
    <xform style="twocolumn-omit-table"><textField id="door" label="Door"/></xform></manual>
  <checkBox id="terms" label="I accept the terms" required="true" hint="You can cancel at any time"/>
  <buttons>
    <button id="save" label="Save" primary="true"/><button id="reset" label="Reset"/>
    <button id="drop" label="Delete" disabled="true"/>
  </buttons>
</xform>`;
