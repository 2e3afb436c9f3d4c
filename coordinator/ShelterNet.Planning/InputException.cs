namespace ShelterNet.Planning;

/// <summary>
/// What the user gave cannot be used. The message is shown as it is, so it names the file, row and cause.
/// The command line turns this into exit status 2, and the API into status 400.
/// </summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The same for the pages, where there is one.</summary>
    public string? MessageJapanese { get; init; }
}
