using ShelterNet.Protocol.Signs;

namespace ShelterNet.Terminal.Panel;

/// <summary>Something that the sign tells staff. Several are chained through <see cref="Next"/>.</summary>
internal sealed class Notice
{
    public Notice(Phrase phrase, string value = "", Notice? next = null)
    {
        Phrase = phrase;
        Value = value;
        Next = next;
    }

    public Phrase Phrase { get; }

    /// <summary>Digits to show beside it, or "".</summary>
    public string Value { get; }

    public Notice? Next { get; }

    /// <summary>Long enough to show it and those after it in both languages.</summary>
    public int LastsMs => (2 * SignPages.PageMs) + (Next is null ? 0 : Next.LastsMs);
}
