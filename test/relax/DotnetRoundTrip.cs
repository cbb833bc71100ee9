using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Xml;
using System.Xml.Serialization;

/// <summary>
/// Usage: RoundTrip OUT DOCUMENT... It is compiled together with the classes that xsd.exe made.
/// Loads a serializer for each root class, then reads each document and writes it back into the folder OUT.
/// </summary>
static class RoundTripProgram {
  static void Main(string[] args) {
    var roots = Assembly.GetExecutingAssembly().GetTypes().Where(type => type.IsDefined(typeof(XmlRootAttribute), false));
    var importer = new XmlReflectionImporter();
    var mappings = roots.Select(type => (XmlMapping) importer.ImportTypeMapping(type)).ToArray();
    var serializers = XmlSerializer.FromMappings(mappings);
    foreach (var document in args.Skip(1)) {
      try {
        using (var reader = XmlReader.Create(document)) {
          var serializer = serializers.First(each => each.CanDeserialize(reader));
          var value = serializer.Deserialize(reader);
          using (var output = File.Create(Path.Combine(args[0], Path.GetFileName(document)))) serializer.Serialize(output, value);
        }
      } catch (InvalidOperationException error) {
        System.Console.Error.WriteLine(document + ": " + error.GetBaseException().Message);
      }
    }
  }
}
