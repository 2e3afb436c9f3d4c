using System;

namespace ShelterNet.Protocol.Lines;

/// <summary>
/// Reads a message in one pass: a header, then lines of a key and values, then "end".
/// Values that the caller does not ask for are skipped, which is what leaves room for new fields.
/// </summary>
/// <remarks>Loops use locals, and long scans use Array.IndexOf, because a terminal interprets this code.</remarks>
public sealed class LineReader
{
    private const int MaxWordLength = 32;
    private const int MaxDigits = 10;

    private readonly byte[] _bytes;
    private readonly char[] _word = new char[MaxWordLength];
    private int _at;
    private int _line = 1;

    /// <param name="kind">The last word of the header.</param>
    public LineReader(byte[] bytes, string kind, int mostBytes = Limits.MessageBytes)
    {
        _bytes = bytes;
        if (bytes.Length > mostBytes)
        {
            throw new MessageException("the message is longer than " + mostBytes + " bytes");
        }

        // Notepad may have put a byte order mark before a configuration.
        _at = bytes.Length >= 3 && bytes[0] == 0xEF && bytes[1] == 0xBB && bytes[2] == 0xBF ? 3 : 0;
        if (Word() != "shelternet" || Word() != "1" || Word() != kind)
        {
            throw Problem("expected 'shelternet 1 " + kind + "'");
        }
    }

    /// <summary>The key of the present line, or "" where it has none that any release could know.</summary>
    public string Key { get; private set; } = "";

    /// <summary>Whether the present line has another value.</summary>
    public bool HasValue => SkipSpaces() != '\n';

    /// <summary>Moves to the next line; false at "end". A message cut short has no "end" and is refused.</summary>
    public bool NextLine()
    {
        _at = Find((byte)'\n', _bytes.Length);
        if (_at == _bytes.Length)
        {
            throw Problem("the message stops before 'end'");
        }

        _at++;
        _line++;
        Key = TryWord() ?? "";
        return Key != "end";
    }

    /// <summary>The next word, or "" where the line has no more.</summary>
    public string Word() => TryWord() ?? throw Problem("a word must be at most 32 ASCII characters");

    /// <summary>The place of the next word among <paramref name="words"/>, or <paramref name="otherwise"/> for a word of a later release.</summary>
    public int OneOf(string[] words, int otherwise)
    {
        string? word = TryWord();
        for (int i = 0; i < words.Length; i++)
        {
            if (words[i] == word)
            {
                return i;
            }
        }

        return otherwise;
    }

    public int Number(int least, int most)
    {
        bool negative = SkipSpaces() == '-';
        byte[] bytes = _bytes;
        int start = negative ? _at + 1 : _at;
        int at = start;
        int next = '\n';
        long value = 0;
        while (at < bytes.Length && (uint)((next = bytes[at]) - '0') <= 9)
        {
            value = (value * 10) + (next - '0');
            at++;
        }

        _at = at;
        value = negative ? -value : value;
        bool wordEnds = next == ' ' || next == '\n' || next == '\r' || at == bytes.Length;
        if (at == start || at - start > MaxDigits || !wordEnds || value < least || value > most)
        {
            throw Problem("'" + Key + "' needs a whole number from " + least + " to " + most);
        }

        return (int)value;
    }

    public int Count() => Number(0, Limits.Count);

    public int SignedCount() => Number(-Limits.Count, Limits.Count);

    public int ShelterNumber() => Number(1, Limits.ShelterNumber);

    /// <summary>The rest of the line, undecoded: mscorlib has no text encodings.</summary>
    public byte[] Rest(int mostBytes)
    {
        SkipSpaces();
        int start = _at;
        _at = Find((byte)'\r', Find((byte)'\n', _bytes.Length));
        byte[] rest = new byte[_at - start];
        if (rest.Length > mostBytes)
        {
            throw Problem("'" + Key + "' has text longer than " + mostBytes + " bytes");
        }

        if (rest.Length > 0)
        {
            Array.Copy(_bytes, start, rest, 0, rest.Length);
        }

        return rest;
    }

    /// <summary>The rest of the line, which must be one run of printable ASCII or nothing.</summary>
    public string Text(int mostLength)
    {
        byte[] rest = Rest(mostLength);
        char[] text = new char[rest.Length];
        for (int i = 0; i < rest.Length; i++)
        {
            text[i] = rest[i] is >= (byte)'!' and <= (byte)'~' ? (char)rest[i] : throw Problem("'" + Key + "' must be ASCII with no spaces");
        }

        return text.Length == 0 ? "" : new string(text);
    }

    /// <summary>The rest of the line, as the bytes that it stands for.</summary>
    public byte[] Base64(int mostBytes) =>
        Base64Text.Decode(Rest((mostBytes + 2) / 3 * 4)) ?? throw Problem("'" + Key + "' is not Base64");

    /// <summary>All that follows the "end" line.</summary>
    public byte[] After()
    {
        while (_at < _bytes.Length && _bytes[_at++] != '\n')
        {
        }

        byte[] after = new byte[_bytes.Length - _at];
        if (after.Length > 0)
        {
            Array.Copy(_bytes, _at, after, 0, after.Length);
        }

        return after;
    }

    public MessageException Problem(string cause) => new("line " + _line + ": " + cause);

    /// <summary>Passes over the next word. Null where it is too long, or not printable ASCII.</summary>
    private string? TryWord()
    {
        SkipSpaces();
        byte[] bytes = _bytes;
        char[] word = _word;
        int at = _at;
        int end = at + MaxWordLength < bytes.Length ? at + MaxWordLength : bytes.Length;
        int length = 0;
        for (int next; at < end && (uint)((next = bytes[at]) - '!') <= '~' - '!'; at++)
        {
            word[length++] = (char)next;
        }

        int readTo = at;
        while (at < bytes.Length && bytes[at] != ' ' && bytes[at] != '\n' && bytes[at] != '\r')
        {
            at++;
        }

        _at = at;
        if (at != readTo)
        {
            return null;
        }

        return length == 0 ? "" : new string(word, 0, length);
    }

    /// <returns>The first byte that is not a space, or a line feed at the end of the message.</returns>
    private int SkipSpaces()
    {
        byte[] bytes = _bytes;
        for (int at = _at; at < bytes.Length; at++)
        {
            int next = bytes[at];
            if (next != ' ' && next != '\r')
            {
                _at = at;
                return next;
            }
        }

        _at = bytes.Length;
        return '\n';
    }

    /// <summary>Where the byte next stands before <paramref name="end"/>, or else that end.</summary>
    private int Find(byte wanted, int end)
    {
        if (_at == end || _bytes[_at] == wanted)
        {
            return _at;
        }

        int found = Array.IndexOf(_bytes, wanted, _at, end - _at);
        return found < 0 ? end : found;
    }
}
