using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace MtEval.PropertyTests.Built;

/// <summary>
/// A chat-completions server on a free port of the loopback address. The first word of a translation chooses its answer.
/// The Pester tests compile this file too.
/// </summary>
public sealed class StandInChat : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();

    public StandInChat()
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Serve(await _listener.AcceptTcpClientAsync(_stop.Token));
        });
    }

    public string Endpoint => $"http://{_listener.LocalEndpoint}/v1";

    /// <summary>The translation of each request so far.</summary>
    public ConcurrentQueue<string> Asked { get; } = new();

    public int DelayMilliseconds { get; set; }

    /// <summary>Requests beyond this number get no answer.</summary>
    public int MostAnswers { get; set; } = int.MaxValue;

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
    }

    private static (int Status, object Body) Answer(string word, bool isFirstTry, bool hasSchema)
    {
        var errors = JsonSerializer.Serialize(
            new
            {
                errors = new[]
                {
                    new
                    {
                        span = word,
                        category = "style",
                        severity = word,
                    },
                },
            }
        );
        return word switch
        {
            "minor" or "major" or "critical" or "unrated" => Says(errors),
            "refuse" => Says("I cannot help with that."),
            "cut" => Says("{\"errors\": []}", "length"),
            "malformed" => Says("{\"errors\": [{\"span\":"),
            "other" => Says("{\"mistakes\": []}"),
            "foreign" => (200, new { hello = 1 }),
            "thinking" => Says("<think>{\"errors\": []}</think>\n```json\n" + errors.Replace("\"thinking\"}", "\"minor\"}") + "\n```"),
            "schemaless" when hasSchema => Fails(400, "response_format is not supported"),
            "locked" => Fails(401, "Incorrect key: sesame"),
            "absent" => Fails(404, "The model does not exist"),
            "busy" when isFirstTry => Fails(429, "Slow down"),
            "shaky" when isFirstTry => Fails(503, "Try again"),
            "broken" => Fails(500, "Out of order"),
            _ => Says("{\"errors\": []}"),
        };

        static (int, object) Fails(int status, string message) => (status, new { error = new { message } });

        static (int, object) Says(string content, string finish = "stop")
        {
            var choice = new
            {
                index = 0,
                finish_reason = finish,
                message = new { role = "assistant", content },
            };
            return (
                200,
                new
                {
                    id = "1",
                    created = 1,
                    model = "m",
                    choices = new[] { choice },
                }
            );
        }
    }

    private static async Task<JsonElement> ReadRequest(NetworkStream stream)
    {
        // In Latin-1 a character is a byte, so the stated length fits.
        var reader = new StreamReader(stream, Encoding.Latin1);
        var body = Array.Empty<char>();
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            if (line.Split(": ") is ["Content-Length", var stated] && int.TryParse(stated, out var length))
                body = new char[length];
        }

        await reader.ReadBlockAsync(body);
        return JsonElement.Parse(Encoding.Latin1.GetBytes(body));
    }

    private async Task Serve(TcpClient client)
    {
        await using var stream = client.GetStream();
        var request = await ReadRequest(stream);
        var texts = JsonElement.Parse(request.GetProperty("messages")[1].GetProperty("content").GetString()!);
        var translation = texts.GetProperty("translation").GetString()!;
        var word = translation.Split(' ')[0];
        var isFirstTry = !Asked.Contains(translation);
        Asked.Enqueue(translation);
        await Task.Delay(word == "silent" || Asked.Count > MostAnswers ? Timeout.Infinite : DelayMilliseconds, _stop.Token);
        if (word == "gone" || (word == "dropped" && isFirstTry))
            return;

        var (status, body) = Answer(word, isFirstTry, request.TryGetProperty("response_format", out _));
        var head = $"HTTP/1.1 {status} -\r\nConnection: close\r\nRetry-After: 0\r\nContent-Type: application/json\r\n\r\n";
        await stream.WriteAsync(Encoding.UTF8.GetBytes(head + JsonSerializer.Serialize(body)));
    }
}
