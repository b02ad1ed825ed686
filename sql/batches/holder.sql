-- Finds the job that holds a lock.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
DECLARE @database nvarchar(128) = N'ERP', @shown nvarchar(40) = N':[r1234:7]:';
IF HAS_PERMS_BY_NAME('sys.dm_tran_locks', 'OBJECT', 'SELECT') = 1 AND (@@TRANCOUNT = 0
  OR HAS_PERMS_BY_NAME(NULL, NULL, 'VIEW SERVER STATE') = 1
  OR HAS_PERMS_BY_NAME(NULL, NULL, 'VIEW SERVER PERFORMANCE STATE') = 1
  OR (CAST(SERVERPROPERTY('EngineEdition') AS int) = 5
    AND HAS_PERMS_BY_NAME(NULL, 'DATABASE', 'VIEW DATABASE STATE') = 1)) BEGIN
  BEGIN TRY
    SELECT TOP (1) s.session_id AS rla_row, s.context_info
      FROM sys.dm_tran_locks l JOIN sys.dm_exec_sessions s ON s.session_id = l.request_session_id
      WHERE l.resource_type = 'APPLICATION' AND l.resource_database_id = DB_ID(@database)
        AND l.request_status IN ('GRANT', 'CONVERT') AND s.session_id <> @@SPID
        AND CHARINDEX(@shown, l.resource_description COLLATE Latin1_General_BIN2) > 0;
  END TRY BEGIN CATCH
    IF XACT_STATE() = -1 ROLLBACK;
    SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
  END CATCH;
END
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
