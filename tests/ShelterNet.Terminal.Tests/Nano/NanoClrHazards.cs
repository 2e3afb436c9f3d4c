using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace ShelterNet.Terminal.Tests.Nano;

/// <summary>Finds, in a compiled assembly, what the C# compiler accepts and nanoCLR then crashes on.</summary>
internal static class NanoClrHazards
{
    public static List<string> In(string assemblyPath)
    {
        using var file = new PEReader(File.OpenRead(assemblyPath));
        var metadata = file.GetMetadataReader();
        var found = new List<string>();

        found.AddRange(metadata.AssemblyReferences.Select(metadata.GetAssemblyReference)
            .Where(reference => !metadata.GetString(reference.Name).StartsWith("ShelterNet.", StringComparison.Ordinal))
            .Where(reference => metadata.GetString(reference.Name) != "mscorlib" || reference.Version.Major != 1)
            .Select(reference => $"desktop library: {metadata.GetString(reference.Name)}"));
        found.AddRange(metadata.TypeReferences.Select(handle => metadata.GetString(metadata.GetTypeReference(handle).Name))
            .Where(name => name.Contains('`')).Select(name => $"generic type: {name}"));
        if (metadata.GetTableRowCount(TableIndex.MethodSpec) > 0)
        {
            found.Add("generic method: a call");
        }

        // An array of two dimensions is made and indexed through a type specification.
        for (var row = 1; row <= metadata.GetTableRowCount(TableIndex.TypeSpec); row++)
        {
            var signature = metadata.GetBlobReader(metadata.GetTypeSpecification(MetadataTokens.TypeSpecificationHandle(row)).Signature);
            if (signature.ReadSignatureTypeCode() == SignatureTypeCode.Array)
            {
                found.Add("array of two dimensions");
            }
        }

        foreach (var type in metadata.TypeDefinitions.Select(metadata.GetTypeDefinition))
        {
            var name = metadata.GetString(type.Name);
            if (type.GetGenericParameters().Count > 0)
            {
                found.Add($"generic type: {name}");
            }

            foreach (var method in type.GetMethods().Select(metadata.GetMethodDefinition))
            {
                if (method.GetGenericParameters().Count > 0)
                {
                    found.Add($"generic method: {name}.{metadata.GetString(method.Name)}");
                }

                if (type.Attributes.HasFlag(TypeAttributes.Interface) && method.RelativeVirtualAddress != 0)
                {
                    found.Add($"default interface method: {name}.{metadata.GetString(method.Name)}");
                }
            }
        }

        return found;
    }
}
