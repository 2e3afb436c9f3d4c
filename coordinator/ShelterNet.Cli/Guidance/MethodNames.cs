using ShelterNet.Planning;
using ShelterNet.Planning.Guidance;

namespace ShelterNet.Cli.Guidance;

/// <summary>The methods that one command takes.</summary>
internal sealed class MethodNames(params Method[] allowed)
{
    public string List => string.Join(", ", allowed.Select(method => method.Name));

    public Method Parse(string name) =>
        Array.FindIndex(allowed, method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var found
            ? allowed[found]
            : throw new InputException($"--method must be one of {List}, not '{name}'.");
}
