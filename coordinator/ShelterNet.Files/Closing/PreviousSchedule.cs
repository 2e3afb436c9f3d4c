using System.Text.Json;
using ShelterNet.Files.Notices;

namespace ShelterNet.Files.Closing;

/// <summary>What planning again needs from the JSON that <c>close</c> printed before.</summary>
/// <param name="ElapsedSteps">How many steps of the decline curve had passed at its step 0.</param>
internal sealed record PreviousSchedule(IReadOnlyList<PreviousSchedule.Closure> Shelters, int ElapsedSteps = 0)
{
    private static readonly JsonSerializerOptions Style = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <param name="OpenNow">False for a shelter that had closed before its step 0.</param>
    internal sealed record Closure(string Id, int LastOpenStep, bool OpenNow = true);

    public static PreviousSchedule Read(InputFile file)
    {
        try
        {
            // Windows PowerShell redirects output as UTF-16.
            using var text = new StreamReader(file.Open());
            PreviousSchedule? schedule = JsonSerializer.Deserialize<PreviousSchedule>(text.ReadToEnd(), Style);
            return schedule is { ElapsedSteps: >= 0 and < 10_000 } && schedule.Shelters.All(shelter => shelter is { LastOpenStep: >= 0 })
                ? schedule
                : throw file.Error(Refusal.NotASchedule);
        }
        catch (JsonException problem)
        {
            throw file.Error(Refusal.NotAScheduleAt, problem.LineNumber + 1, problem.Path);
        }
    }
}
