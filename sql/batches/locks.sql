-- Lists the locks of all jobs.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
BEGIN TRY
  EXEC sp_executesql N'SELECT l.resource_description AS rla_row, DB_NAME(l.resource_database_id), DB_NAME(),
        OBJECT_SCHEMA_NAME(o.id, l.resource_database_id), OBJECT_NAME(o.id, l.resource_database_id),
        l.request_mode, l.request_status, l.request_session_id, s.context_info
      FROM sys.dm_tran_locks l
      CROSS APPLY (SELECT SUBSTRING(l.resource_description, CHARINDEX('':['', l.resource_description) + 3, 10) + ''#'' AS rest) n
      CROSS APPLY (SELECT TRY_CAST(LEFT(n.rest, PATINDEX(''%[^0-9]%'', n.rest) - 1) AS int) AS id) o
      LEFT JOIN sys.dm_exec_sessions s ON s.session_id = l.request_session_id
      LEFT JOIN sys.dm_os_waiting_tasks w ON w.resource_address = l.lock_owner_address
      WHERE l.resource_type = ''APPLICATION''
      ORDER BY w.wait_duration_ms DESC, l.request_session_id';
END TRY BEGIN CATCH
  IF XACT_STATE() = -1 ROLLBACK;
  SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
END CATCH;
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
