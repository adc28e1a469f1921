<nav xmlns:wcf="urn:wcf" xmlns:c="urn:wcf:core" class="demo-trail" aria-label="You are here">
  <wcf:pageStack var="step" varStatus="status" page="${here}" title="${heading}" clear="${here == '/report'}">
    <c:choose>
      <c:when test="${status.last}"><span aria-current="page">${step.title}</span></c:when>
      <c:otherwise><a href="${step.page}">${step.title}</a> › </c:otherwise>
    </c:choose>
  </wcf:pageStack>
</nav>
