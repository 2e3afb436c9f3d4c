namespace ShelterNet.Protocol;

/// <summary>The bounds of version 1. A message past any of them is refused whole.</summary>
public static class Limits
{
    public const int MessageBytes = 4096;

    /// <summary>Of any total, and of any block's end.</summary>
    public const int Count = 10_000_000;

    public const int ShelterNumber = 999_999;

    /// <summary>Blocks and fallbacks together.</summary>
    public const int Blocks = 20;

    /// <summary>Shelters that one series keeps a total for.</summary>
    public const int Destinations = 64;

    /// <summary>UTF-8 bytes of a shelter's name in a plan.</summary>
    public const int NameBytes = 96;
}
