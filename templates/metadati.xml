<?xpacket begin="{{ "\ufeff" }}" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
{# Validators want each namespace declared on the description that uses it. #}
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/">
<pdfaid:part>{{ part }}</pdfaid:part>
<pdfaid:conformance>B</pdfaid:conformance>
</rdf:Description>
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{{ info.Title }}</rdf:li></rdf:Alt></dc:title>
{% if "Author" in info %}
<dc:creator><rdf:Seq><rdf:li>{{ info.Author }}</rdf:li></rdf:Seq></dc:creator>
{% endif %}
</rdf:Description>
<rdf:Description rdf:about="" xmlns:pdf="http://ns.adobe.com/pdf/1.3/">
<pdf:Producer>{{ info.Producer }}</pdf:Producer>
{% if "Keywords" in info %}
<pdf:Keywords>{{ info.Keywords }}</pdf:Keywords>
{% endif %}
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="w"?>
