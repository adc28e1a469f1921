<c:forEach xmlns:c="urn:wcf:core" items="${files}" var="file">
  <details><summary>${file}</summary><pre tabindex="0">${sources[file]}</pre></details>
</c:forEach>
