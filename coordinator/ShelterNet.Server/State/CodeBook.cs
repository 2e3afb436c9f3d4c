namespace ShelterNet.Server.State;

/// <summary>Where the holder of a code is to go.</summary>
internal readonly record struct GuidanceCode(string Code, ShelterNumber To);

/// <summary>Individual guidance, by code in either case.</summary>
internal sealed class CodeBook
{
    private readonly Dictionary<string, ShelterNumber> _byCode = new(StringComparer.OrdinalIgnoreCase);

    public CodeBook(Layer<GuidanceCode> layer)
    {
        Layer = layer;
        foreach (GuidanceCode code in layer.Items)
        {
            _byCode.TryAdd(code.Code, code.To);
        }
    }

    public static CodeBook Empty { get; } = new(Layer<GuidanceCode>.Empty);

    public Layer<GuidanceCode> Layer { get; }

    public ShelterNumber? Find(string code) => _byCode.TryGetValue(code, out ShelterNumber to) ? to : null;
}
