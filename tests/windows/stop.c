/* stop pipe|ctrl-c|kill
 * Starts $COMMAND in a hidden console, as the IDE does. Once the stand-in for MiniZinc is ready, it stops the command
 * in the given way. Then it prints the command's exit code, and whether MiniZinc has ended too. */
#include <stdio.h>
#include <windows.h>

static HANDLE wait_for_minizinc(void) {
  for (int tenths = 0; tenths < 600; tenths++, Sleep(100)) {
    DWORD id;
    FILE *ready = fopen("ready", "r");
    if (ready && fscanf(ready, "%lu", &id) == 1) return OpenProcess(SYNCHRONIZE, FALSE, id);
  }
  return NULL;
}

static BOOL write_to_pipe(DWORD process) {
  char name[64];
  DWORD size;
  sprintf(name, "\\\\.\\pipe\\minizinc-%lu", process);
  HANDLE pipe = CreateFileA(name, GENERIC_WRITE, 0, NULL, OPEN_EXISTING, 0, NULL);
  if (pipe == INVALID_HANDLE_VALUE) return FALSE;
  WriteFile(pipe, NULL, 0, &size, NULL);
  return CloseHandle(pipe);
}

static BOOL WINAPI ignore(DWORD event) { return TRUE; }

static BOOL press_ctrl_c(DWORD process) {
  FreeConsole();
  return AttachConsole(process) && SetConsoleCtrlHandler(ignore, TRUE) && GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
}

int wmain(int count, wchar_t **args) {
  STARTUPINFOW streams = {.cb = sizeof streams,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                          .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                          .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
  PROCESS_INFORMATION child;
  /* A caller in the background may have left Ctrl-C switched off. */
  SetConsoleCtrlHandler(NULL, FALSE);
  if (!CreateProcessW(NULL, _wgetenv(L"COMMAND"), NULL, NULL, TRUE, CREATE_NO_WINDOW, NULL, NULL, &streams, &child))
    return 2;

  HANDLE minizinc = wait_for_minizinc();
  if (!minizinc) return 3;
  BOOL was_sent = !wcscmp(args[1], L"pipe")     ? write_to_pipe(child.dwProcessId)
                  : !wcscmp(args[1], L"ctrl-c") ? press_ctrl_c(child.dwProcessId)
                                                : TerminateProcess(child.hProcess, 9);
  if (!was_sent) return 4;

  DWORD code;
  WaitForSingleObject(child.hProcess, 30000);
  GetExitCodeProcess(child.hProcess, &code);
  BOOL has_ended = WaitForSingleObject(minizinc, 10000) == WAIT_OBJECT_0;
  printf("exit code: %lX, MiniZinc %s\n", code, has_ended ? "ended" : "runs on");
  return 0;
}
