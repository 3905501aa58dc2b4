/* Stands in for minizinc.exe. It solves nothing, but prints its own path and its arguments, and saves the last model
 * that it read as `received`. A word in a model makes it do more:
 *   oops       It reports an error at that word, by the model's full path, as text or for --json-stream.
 *   endless    It writes its process id to the file `ready`, and runs until it is interrupted. It then says how often. */
#include <stdio.h>
#include <string.h>
#include <windows.h>

static volatile LONG stops, ctrl_cs;

/* Good until the next call. */
static const char *utf8(const wchar_t *wide) {
  static char text[4096];
  WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, sizeof text, NULL, NULL);
  return text;
}

static BOOL WINAPI count_ctrl_c(DWORD event) { return InterlockedIncrement(&ctrl_cs) > 0; }

/* MiniZinc answers a client of its pipe with a Ctrl-C for its whole console, which mznu shares. */
static DWORD WINAPI serve_pipe(void *pipe) {
  for (;;) {
    DWORD size;
    ConnectNamedPipe(pipe, NULL);
    ReadFile(pipe, NULL, 0, &size, NULL);
    InterlockedIncrement(&stops);
    GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
    DisconnectNamedPipe(pipe);
  }
  return 0;
}

static int run_until_interrupted(void) {
  char name[64];
  sprintf(name, "\\\\.\\pipe\\minizinc-%lu", GetCurrentProcessId());
  SetConsoleCtrlHandler(count_ctrl_c, TRUE);
  if (!getenv("WITHOUT_PIPE")) {
    HANDLE pipe = CreateNamedPipeA(name, PIPE_ACCESS_INBOUND, PIPE_TYPE_MESSAGE, 1, 0, 0, 0, NULL);
    CreateThread(NULL, 0, serve_pipe, pipe, 0, NULL);
  }
  FILE *ready = fopen("starting", "w");
  fprintf(ready, "%lu", GetCurrentProcessId());
  fclose(ready);
  rename("starting", "ready");

  for (int tenths = 0; tenths < 600 && !ctrl_cs; tenths++) Sleep(100);
  /* Time for a second one to come, if any does. */
  Sleep(3000);
  printf("stops: %ld, Ctrl-Cs: %ld\n", stops, ctrl_cs);
  return CONTROL_C_EXIT;
}

static int report_error(const char *file, const char *model, const char *word, BOOL as_json) {
  int line = 1, column = 1;
  for (const char *c = model; c < word; c++) {
    line += *c == '\n';
    column = *c == '\n' ? 1 : column + 1;
  }
  if (!as_json) {
    fprintf(stderr, "Error: type error: undefined identifier\n%s:%d.%d-%d\n", file, line, column, column + 3);
    return 1;
  }
  printf("{\"type\": \"error\", \"location\": {\"filename\": \"");
  for (; *file; file++) printf(*file == '\\' ? "\\\\" : "%c", *file);
  printf("\", \"firstLine\": %d, \"firstColumn\": %d, \"lastLine\": %d, \"lastColumn\": %d}}\n", line, column, line,
         column + 3);
  return 1;
}

int wmain(int count, wchar_t **args) {
  static char model[1 << 16];
  wchar_t path[1024];
  BOOL as_json = wcsstr(GetCommandLineW(), L"--json-stream") != NULL;
  GetModuleFileNameW(NULL, path, ARRAYSIZE(path));
  printf("program: %s\n", utf8(path));
  for (int i = 1; i < count; i++) printf("argument: %s\n", utf8(args[i]));

  for (int i = 1; i < count; i++) {
    BOOL is_stdin = !wcscmp(args[i], L"-");
    if (!is_stdin && !wcsstr(args[i], L".mzn")) continue;
    FILE *file = is_stdin ? stdin : _wfopen(args[i], L"rb");
    if (!file) return 2;
    model[fread(model, 1, sizeof model - 1, file)] = 0;
    FILE *received = fopen("received", "wb");
    fputs(model, received);
    fclose(received);

    GetFullPathNameW(args[i], ARRAYSIZE(path), path, NULL);
    const char *word = strstr(model, "oops");
    if (word) return report_error(is_stdin ? "stdin" : utf8(path), model, word, as_json);
    if (strstr(model, "endless")) return run_until_interrupted();
  }
  return 0;
}
