<mc:page xmlns:wcf="urn:wcf" xmlns:c="urn:wcf:core" xmlns:mc="urn:wcf:mc" xmlns:sql="urn:wcf:sql" master="atlas">
  <mc:text position="title" label="Population report"/>
  <mc:block position="body">
    <c:set var="here" value="/report/region"/>
    <c:set var="heading" value="${paramPool.REGION.displayValue}"/>
    <mc:block path="/layout/trail.xml"/>
    <form class="wcf-card">
      <wcf:sqlTable id="report" maxRows="15" orderBy="people" descending="true">
        <sql:query var="result" maxRows="${report.maxRows}" startRow="${report.startRow}">
          SELECT code, country AS name, SUM(population) AS people FROM cities
          WHERE <wcf:paramSql param="REGION" qname="region"/> GROUP BY code, country
          <wcf:sqlTableOrderBy/>
        </sql:query>
        <div class="wcf-table-scroll">
          <table>
            <tr>
              <th scope="col">Country <wcf:sqlTableSortButton column="name"/></th>
              <th scope="col" align="right">Population <wcf:sqlTableSortButton column="people"/></th>
            </tr>
            <wcf:paramLinkGroup id="rows">
              <c:forEach var="row" items="${result.rows}">
                <tr>
                  <td><wcf:paramLink page="/report/country" paramName="COUNTRY" sqlValue="${row.code}" displayValue="${row.name}">${row.name}</wcf:paramLink></td>
                  <td align="right">${Format(row.people, '#,##0')}</td>
                </tr>
              </c:forEach>
            </wcf:paramLinkGroup>
          </table>
        </div>
        <wcf:sqlTablePageNavigations result="${result}"/>
      </wcf:sqlTable>
    </form>
  </mc:block>
  <mc:block position="source">
    <c:set var="files" value="pages/report/region.xml,layout/trail.xml"/>
    <mc:block path="/layout/listings.xml"/>
  </mc:block>
</mc:page>
