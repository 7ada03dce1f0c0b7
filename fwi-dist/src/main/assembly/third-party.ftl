Libraries that come with fwi

They are in lib, unchanged, and in spark/fwi-spark.jar, where some have other package names.
Each is its authors' work, under the licence named here.
A library's jar holds such notices as it came with, and its project has its source.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.name!library.artifactId} (${library.groupId}:${library.artifactId}:${library.version})
<#if library.organization?? && library.organization.name??>
  By:      ${library.organization.name}
</#if>
<#if library.url??>
  Project: ${library.url}
</#if>
<#list library.licenses as licence>
  Licence: ${licence.name!""}<#if licence.url??>, ${licence.url}</#if>
</#list>
</#list>
