<mc:definitions xmlns:mc="urn:wcf:mc">
  <!-- The master of every page. Its heirs fill in the title, the body and the source. -->
  <mc:container id="atlas" layout="/layout/atlas.xml">
    <mc:container position="menu">
      <mc:link page="/" label="Cities"/>
      <mc:link page="/add" label="Add a city"/>
      <mc:link page="/tour" label="Plan a tour"/>
      <mc:link page="/order" label="Order maps"/>
      <mc:link page="/report" label="Report"/>
    </mc:container>
    <mc:text position="title" label="Atlas"/>
    <mc:text position="body" label=""/>
    <mc:text position="source" label=""/>
  </mc:container>
</mc:definitions>
