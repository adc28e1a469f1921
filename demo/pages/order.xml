<mc:page xmlns:wcf="urn:wcf" xmlns:c="urn:wcf:core" xmlns:mc="urn:wcf:mc" master="atlas">
  <mc:text position="title" label="Order maps"/>
  <mc:block position="body">
    <wcf:useBean id="order" src="/data/order.json"/>
    <wcf:useBean id="shop" src="/data/shop.json" scope="application"/>
    <wcf:form id="edit" xmlUri="/forms/order.xml" model="#{order}"/>
    <form class="wcf-root">
      <c:if test="${placed}"><div class="wcf-notice" role="status">The order for ${order.customer} was placed.</div></c:if>
      <wcf:render ref="edit"/>
    </form>
  </mc:block>
  <mc:block position="source">
    <c:set var="files" value="pages/order.xml,forms/order.xml,definitions.xml,layout/atlas.xml"/>
    <mc:block path="/layout/listings.xml"/>
  </mc:block>
</mc:page>
